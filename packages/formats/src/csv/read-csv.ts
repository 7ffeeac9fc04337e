import { isFloat, type ColumnFormats, type ReadSchema, type Schema } from '@strida/columns';
import { UTF8, type Source } from '@strida/io';
import { MemoryBudget } from '@strida/runtime';
import { tableOf, type CsvDialect, type Table } from '@strida/table';
import { TypeInference } from './infer/type-inference.ts';
import { checkCsvOptions, type CsvOptions } from './options.ts';
import { openCsv } from './read/open-csv.ts';
import { parseColumns } from './read/parse-columns.ts';
import { ReadLoop } from './read/read-loop.ts';
import { batchesOfChunks } from './read/stored-chunk.ts';

/** What `sniffCsv` finds. */
export interface CsvDescription extends CsvDialect {
  schema: Schema;
  /** These two are as they were given, since the types mean other values without them. */
  formats?: ColumnFormats;
  timeZone?: string;
}

function dialectOf({ csv, notes }: ReadLoop, types: TypeInference): CsvDialect {
  const { dialect, skipRows } = csv.firstLayout;
  const { delimiter, quote, escape } = dialect;
  const floats = types.allColumns
    .map((column) => types.candidateOf(column))
    .filter(({ type }) => isFloat(type));
  const hasCommas = floats.length > 0 && floats.every(({ decimal }) => decimal === ',');
  const decimal = csv.options.decimal ?? (hasCommas ? ',' : '.');
  return { encoding: notes.firstEncoding ?? UTF8, delimiter, quote, escape, decimal, skipRows };
}

export async function readCsvWithDialect(
  source: Source,
  options: CsvOptions = {},
  keepsValues: boolean = true,
): Promise<{ table: Table; dialect: CsvDialect }> {
  checkCsvOptions(options);
  const csv = await openCsv(source, options);
  try {
    const loop = new ReadLoop(csv);
    const types = new TypeInference(csv.settings, csv.inputs);
    const budget = new MemoryBudget(options.memoryLimit);
    const chunks = await parseColumns(loop, types, { keepsValues, budget, settles: true });
    const names = types.keptNames(csv.unnamedColumns);
    loop.notes.keepColumns(names, csv);
    const fields = types.fieldsOf([...names.keys()]);
    return {
      table: tableOf(fields, batchesOfChunks(chunks, fields), loop.notes),
      dialect: dialectOf(loop, types),
    };
  } finally {
    csv.close();
    // The signal's reason replaces whatever the interruption made of the read.
    options.signal?.throwIfAborted();
  }
}

/**
 * Reads CSV into a table, on every core. The dialect is sniffed, and each column's type is decided
 * by all of its cells. The whole table is held in memory.
 */
export async function readCsv<
  const S extends Schema = Record<never, never>,
  const Formats extends ColumnFormats = Record<never, never>,
  Zone extends string | undefined = undefined,
>(source: Source, options: CsvOptions<S, Formats, Zone> = {}): Promise<Table<ReadSchema<S, Formats, Zone>>> {
  return (await readCsvWithDialect(source, options)).table as Table<ReadSchema<S, Formats, Zone>>;
}

/**
 * Finds a file's dialect and types without keeping its rows. It reads to the end, so the types are
 * those that `readCsv` gives; `limit` makes it stop sooner.
 */
export async function sniffCsv(source: Source, options: CsvOptions = {}): Promise<CsvDescription> {
  const { table, dialect } = await readCsvWithDialect(source, options, false);
  const { formats, timeZone } = options;
  return { ...dialect, schema: table.schema, ...(formats && { formats }), ...(timeZone && { timeZone }) };
}
