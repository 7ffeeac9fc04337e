import type { Flow, Run } from '@strida/engine';
import type { Client } from 'pg';
import { ruleFor } from './column-rules.ts';
import { CopyIn } from './copy-in.ts';
import type { Destination } from './destination.ts';
import { copyEncoder, type BatchNote, type CopySetup } from './encoder.ts';
import { refusedCell } from './failures.ts';
import { sqlName } from './names.ts';

// The signature, no flags and no extension.
const BINARY_HEAD = Uint8Array.from(Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1'));
const BINARY_TAIL = Uint8Array.of(0xff, 0xff);

/** Sends a flow's rows to a table, and returns how many were sent and how many the server kept. */
export async function copyFlow(
  client: Client,
  run: Run,
  flow: Flow,
  { sql, name, columns }: Destination,
  hasDecimalCommas: boolean,
): Promise<{ sent: number; stored: number }> {
  const { fields } = flow;
  const rules = fields.map((field, at) => ruleFor(field, columns[at]));
  const isBinary = rules.every(({ target }) => target !== 'literal');
  const setup: CopySetup = { isBinary, hasDecimalCommas, rules, types: columns.map(({ type }) => type) };
  const list = columns.map((column) => sqlName(column.name)).join(', ');
  const format = isBinary ? 'binary' : 'text';
  const copy = new CopyIn(client, `COPY ${sql} (${list}) FROM STDIN (FORMAT ${format})`, name);
  let rows = 0;
  try {
    if (isBinary) await copy.write(BINARY_HEAD);
    const sink = { op: 'encode', encoder: copyEncoder.name, setup } as const;
    for await (const { encoded, notes } of flow.run({ stages: [], outputs: fields, sink })) {
      for (const note of notes as BatchNote[]) {
        const { refused } = note;
        if (refused)
          throw refusedCell(refused, rows + refused.row, fields[refused.column], columns[refused.column]);
        rows += note.rows;
      }
      if (!encoded) continue;
      await copy.write(encoded);
      run.spares.push(encoded.buffer);
    }
    if (isBinary) await copy.write(BINARY_TAIL);
    return { sent: rows, stored: await copy.end() };
  } catch (error) {
    await copy.abandon();
    throw error;
  }
}
