// The two ways to read a range: for its borders and types alone, or as the source of a query, which finds those too.
import type { Notes } from '@strida/columns';
import type { QuerySource } from '@strida/engine';
import { withSpan, type Input } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { TypeInference } from '../infer/type-inference.ts';
import type { CsvOptions } from '../options.ts';
import { isRowError } from '../parse/bad-rows.ts';
import { NOT_WANTED } from '../parse/block.ts';
import { guessStart } from '../parse/guess-start.ts';
import { ParseBuffer } from '../parse/parse-buffer.ts';
import { openCsv, type OpenedCsv } from '../read/open-csv.ts';
import { parseColumns } from '../read/parse-columns.ts';
import { ReadLoop, type VerifiedChunk } from '../read/read-loop.ts';
import { shapeOf } from '../read/row-shape.ts';
import { spooledCsv } from '../read/spooled-csv.ts';
import { scanRows } from '../scan/scan-rows.ts';
import type { FileLayout } from '../sniff/file-layout.ts';
import { sniffLayout } from '../sniff/sniff-layout.ts';
import { choicesOf, STORED_KEY, type CsvRange, type PlacedRange, type RangeStats } from './range.ts';

/** Where the range's first row begins, or probably does. */
async function startOf(range: CsvRange, csv: OpenedCsv, input: Input, layout: FileLayout): Promise<number> {
  const { from } = range;
  if (range.isExact || from <= layout.dataStart) return Math.max(from, layout.dataStart);
  const shape = shapeOf(csv, layout, input.name);
  const span = await input.span(from - 1, Infinity);
  const to = range.to ?? input.size ?? Infinity;
  return withSpan(span, (read) =>
    ParseBuffer.with(undefined, (buffer) => guessStart(buffer, read, { shape, span, from, to })),
  );
}

interface OpenedRange {
  /** The file as if its data were this range alone. It must be closed. */
  readonly csv: OpenedCsv;
  /** The columns that the range asks for, and their types, at first as it gives them. */
  readonly columns: readonly number[];
  readonly types: TypeInference;
}

async function openRange(range: CsvRange, options: CsvOptions, linesBefore: number): Promise<OpenedRange> {
  const csv = spooledCsv(await openCsv([...new Set([range.firstPath, range.path])], options));
  try {
    const [first, input = first] = csv.inputs;
    if (input !== first) first.close();
    const layout = input === first ? csv.firstLayout : await sniffLayout(input, options);
    const { candidates } = csv.settings;
    const choices = range[STORED_KEY.choices];
    const isKnown = (choice: number, column: number): boolean =>
      choice === NOT_WANTED || choice < candidates[column].length;
    if (choices.length !== candidates.length || !choices.every(isKnown)) {
      throw new StridaError('FILE_CHANGED', 'its columns are not those that the run began with.', {
        file: range.firstPath,
      });
    }
    const firstLayout = {
      ...layout,
      dataStart: await startOf(range, csv, input, layout),
      dataEnd: range.to ?? undefined,
      encoding: range.encoding ?? layout.encoding,
      linesBeforeData: layout.linesBeforeData + linesBefore,
    };
    const types = new TypeInference(csv.settings, [input]);
    const columns = types.allColumns.filter((column) => choices[column] !== NOT_WANTED);
    for (const column of columns) types.choices[column] = choices[column];
    return { csv: { ...csv, inputs: [input], firstLayout, currencies: range.currencies }, columns, types };
  } catch (error) {
    csv.close();
    throw error;
  }
}

function statsOf(
  { csv, columns, types }: OpenedRange,
  { notes, bytes, rows, lines, currencies }: ReadLoop,
): RangeStats {
  const { dataStart, linesBeforeData } = csv.firstLayout;
  return {
    start: dataStart,
    next: dataStart + bytes,
    rows,
    lines,
    firstLine: linesBeforeData + 1,
    encoding: notes.firstEncoding ?? null,
    [STORED_KEY.choices]: [...types.choicesFor(columns)],
    evidence: [...types.evidence],
    oddCells: notes.oddCells.all,
    ...(currencies.length > 0 && { currencies }),
  };
}

export async function surveyRange(range: CsvRange, options: CsvOptions): Promise<RangeStats> {
  const opened = await openRange(range, options, 0);
  const { csv, columns, types } = opened;
  const loop = new ReadLoop(csv);
  try {
    await parseColumns(loop, types, { columns });
    return statsOf(opened, loop);
  } catch (error) {
    // It may come of a wrong guess, which only the ranges before can tell.
    if (!isRowError(error)) throw error;
    const { code, line, column, problem } = error;
    return { ...statsOf(opened, loop), fault: { code, line, column, problem } };
  } finally {
    csv.close();
  }
}

export interface RangeSource extends QuerySource {
  /** After a run that has read every row. */
  stats(): RangeStats;
}

/** The run fails if a cell does not fit the range's types. */
export function csvRangeSource(range: PlacedRange, given: CsvOptions): RangeSource {
  let stats: () => RangeStats;
  return {
    label: 'a range of CSV',
    paths: [range.path],
    toJSON: () => range,
    stats: () => stats(),
    async open(run) {
      const opened = await openRange(range, { ...given, signal: run.options.signal }, range.linesBefore);
      const { csv, columns: asked, types } = opened;
      const choices = choicesOf(range);
      let loop = new ReadLoop(csv);
      stats = () => statsOf(opened, loop);

      function inspect({ result }: VerifiedChunk): void {
        types.record(result.types);
        if (asked.every((column) => types.choices[column] === choices[column])) return;
        throw new StridaError('FILE_CHANGED', 'its types are not those that the run began with.', {
          file: range.path,
        });
      }

      return {
        names: csv.settings.names.slice(0, range.columns),
        reader(names) {
          const columns = types.columnsNamed(names);
          const request = { columns, choices, rowsBefore: range.rowsBefore, inspect };
          return {
            fields: types.fieldsOf(columns),
            run: (pipeline) => scanRows((loop = new ReadLoop(csv)), run, pipeline, request),
          };
        },
        notes(): Notes {
          loop.notes.endRead();
          return loop.notes;
        },
        close: csv.close,
      };
    },
  };
}
