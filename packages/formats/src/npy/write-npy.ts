import { dataType } from '@strida/columns';
import { QUERY_RULES, type QueryOptions } from '@strida/engine';
import { checkOptions, invalidArgument, plural, quoted, StridaError } from '@strida/runtime';
import {
  isGzipTarget,
  planOf,
  queryOf,
  withTarget,
  type Query,
  type Table,
  type Target,
  type WriteSummary,
} from '@strida/table';
import { encodeNpy } from './npy.ts';

/** NumPy's own marks for what is missing: NaN and NaT. Other types have none. */
function fillsOf(table: Table): Record<string, number | null> {
  const gapped = table.columnNames.map((name) => table.column(name)).filter(({ nullCount }) => nullCount > 0);
  return Object.fromEntries(
    gapped.map(({ name, type, nullCount }) => {
      const { family } = dataType(type);
      if (family === 'float' || family === 'time') return [name, family === 'float' ? NaN : null];
      const message = `column ${quoted(name)} has ${plural(nullCount, 'missing value')}, which npy cannot hold as ${type}. Leave out those rows with filter, or the column with select, or write arrow or parquet.`;
      throw new StridaError('TYPE_MISMATCH', message, { column: name });
    }),
  );
}

/** Writes the rows as an array of records. All of them are held, for the header needs their count and widths. */
export async function writeNpy(
  data: Table | Query,
  target: Target,
  options: QueryOptions,
): Promise<WriteSummary> {
  checkOptions(options, QUERY_RULES);
  if (isGzipTarget(target))
    throw invalidArgument('strida does not gzip npy files. Leave .gz out of the name.');
  return withTarget(data, target, options.signal, async (output) => {
    const table = await queryOf(planOf(data)).collect(options);
    const { parts } = encodeNpy(table.toStructured({ fill: fillsOf(table) }));
    await output(async (write) => {
      for (const part of parts) {
        await write(part);
        options.signal?.throwIfAborted();
      }
    });
    return { numRows: table.numRows, warnings: table.warnings, rejects: table.rejects };
  });
}
