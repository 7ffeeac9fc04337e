// The two ways to read a range: for its borders and types alone, or as the source of a query, which finds those too.
import type { Notes } from '@strida/columns';
import type { QuerySource } from '@strida/engine';
import { withSpan, type Input } from '@strida/io';
import { placed, StridaError } from '@strida/runtime';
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
import { sniffLayout, type FileLayout } from '../sniff/sniff-layout.ts';
import { choicesOf, STORED_KEY, type CsvRange, type PlacedRange, type RangeStats } from './range.ts';

/** Where the range's first row begins, or probably does. */
async function startOf(
  range: CsvRange,
  { options, settings }: OpenedCsv,
  input: Input,
  layout: FileLayout,
): Promise<number> {
  const { from } = range;
  if (range.isExact || from <= layout.dataStart) return Math.max(from, layout.dataStart);
  const shape = shapeOf(layout, settings.names, options.columns !== undefined, input.name);
  const span = await input.span(from - 1, Infinity);
  const to = range.to ?? input.size ?? Infinity;
  return withSpan(span, (read) =>
    ParseBuffer.with(undefined, (buffer) => guessStart(buffer, read, { shape, span, from, to })),
  );
}

/** The file as if its data were this range alone. It must be closed. */
async function openRange(range: CsvRange, options: CsvOptions, linesBefore: number): Promise<OpenedCsv> {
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
    return { ...csv, inputs: [input], firstLayout };
  } catch (error) {
    csv.close();
    throw error;
  }
}

/** The columns that a range asks for, and their types as it gives them. */
function typesOf(range: CsvRange, { settings, inputs }: OpenedCsv): [number[], TypeInference] {
  const choices = choicesOf(range);
  const types = new TypeInference(settings, inputs);
  const columns = types.allColumns.filter((column) => choices[column] !== NOT_WANTED);
  for (const column of columns) types.choices[column] = choices[column];
  return [columns, types];
}

function statsOf(
  { csv, notes, bytes, rows, lines }: ReadLoop,
  types: TypeInference,
  columns: number[],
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
  };
}

export async function surveyRange(range: CsvRange, options: CsvOptions): Promise<RangeStats> {
  const csv = await openRange(range, options, 0);
  const [columns, types] = typesOf(range, csv);
  const loop = new ReadLoop(csv);
  try {
    await parseColumns(loop, types, { columns });
    return statsOf(loop, types, columns);
  } catch (error) {
    // It may come of a wrong guess, which only the ranges before can tell.
    if (!isRowError(error)) throw error;
    const { code, line, column, message } = error;
    const fault = { code, line, column, problem: message.slice(placed('', error).length) };
    return { ...statsOf(loop, types, columns), fault };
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
      const csv = await openRange(range, { ...given, signal: run.options.signal }, range.linesBefore);
      const [asked, types] = typesOf(range, csv);
      const choices = choicesOf(range);
      let loop = new ReadLoop(csv);
      stats = () => statsOf(loop, types, asked);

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
