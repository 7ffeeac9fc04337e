import { Spool } from '@strida/io';
import type { OpenedCsv } from './open-csv.ts';

/** The same, with each stream kept in a temporary file, so that it can be read again. Close it in place of the one given. */
export function spooledCsv(csv: OpenedCsv): OpenedCsv {
  const spool = new Spool();
  return {
    ...csv,
    inputs: csv.inputs.map((input) => (input.size === undefined ? spool.add(input) : input)),
    // An abort closes only the streams: this file must stay open until the threads that read it have stopped.
    close(): void {
      csv.close();
      spool.close();
    },
  };
}
