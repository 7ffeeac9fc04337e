import { dataType } from '@strida/columns';
import type { QueryOptions } from '@strida/engine';
import { encodeNpy } from '@strida/formats';
import { writeWholeFile } from '@strida/io';
import { plural, quoted, StridaError } from '@strida/runtime';
import { Table, type Query, type WriteSummary } from '@strida/table';

/** NumPy's own marks for what is missing: NaN and NaT. Other types have none. */
function fillsOf(table: Table): Record<string, number | null> {
  const gapped = table.columnNames.map((name) => table.column(name)).filter(({ nullCount }) => nullCount > 0);
  return Object.fromEntries(
    gapped.map(({ name, type, nullCount }) => {
      const { family } = dataType(type);
      if (family === 'float' || family === 'time') return [name, family === 'float' ? NaN : null];
      const message = `column ${quoted(name)} has ${plural(nullCount, 'missing value')}, which npy cannot hold as ${type}. Leave out those rows with --where, or the column with --select, or write arrow or parquet.`;
      throw new StridaError('TYPE_MISMATCH', message, { column: name });
    }),
  );
}

/** Writes the rows as an array of records. All of them are held, for the header needs their count and widths. */
export async function writeNpy(
  data: Table | Query,
  target: string | NodeJS.WriteStream,
  options: QueryOptions,
): Promise<WriteSummary> {
  const table = data instanceof Table ? data : await data.collect(options);
  const { parts } = encodeNpy(table.toStructured({ fill: fillsOf(table) }));
  async function writeParts(write: (bytes: Uint8Array) => Promise<unknown>): Promise<void> {
    for (const part of parts) {
      await write(part);
      options.signal?.throwIfAborted();
    }
  }
  if (typeof target === 'string') await writeWholeFile(target, writeParts);
  // A failure of stdout is reported by its own listener.
  else await writeParts((bytes) => new Promise((resolve) => target.write(bytes, resolve)));
  return { numRows: table.numRows, warnings: table.warnings, rejects: table.rejects };
}
