import type { Warning } from '@strida/columns';
import type { Dialect } from '../dialect.ts';

/** Where a file's table is and how it is written. */
export interface FileLayout {
  readonly dialect: Dialect;
  /** Undefined if the sample is ASCII and nothing else tells. */
  readonly encoding: string | undefined;
  readonly names: string[];
  /** How many of the last columns have no name in the header, and go if they hold nothing. */
  readonly unnamedAtEnd: number;
  readonly hasSpareCell: boolean;
  /** The sample's cells. Only those of a list's first file are used. */
  readonly firstRows: readonly (readonly string[])[];
  readonly likelyDecimal: '.' | ',';
  /** For telling whether the files of a list write numbers alike. */
  readonly expectedDecimal: '.' | ',' | undefined;
  /** Lines before the header, and before the first row of data. */
  readonly skipRows: number;
  readonly linesBeforeData: number;
  readonly dataStart: number;
  /** Where only a range of the file is read: rows that begin from here on are not its own. */
  readonly dataEnd?: number;
  readonly warnings: Warning[];
}
