import { hasClock, unknownColumn } from '@strida/columns';
import type { Source } from '@strida/io';
import { runTasks } from '@strida/scheduler';
import type { Table } from '@strida/table';
import { collectBatches, type BatchFormat, type BatchSet } from '../shared/batch-format.ts';
import type { ReadContext } from '../shared/read-context.ts';
import { rawCountsWarning } from '../shared/raw-counts.ts';
import { checkReadOptions, READ_RULES, type CommonReadOptions } from '../shared/read-options.ts';
import { checkSameNames, checkSameTypes } from '../shared/same-columns.ts';
import { ArrowInput } from './arrow-input.ts';
import { arrowTask, type DecodeTask, type WantedArrowColumn } from './decode-task.ts';

/** How to read Arrow. */
export type ArrowOptions = CommonReadOptions;

/** A later file's columns, which must have the first's names and types. */
function matching(
  later: ArrowInput,
  first: ArrowInput,
  columns: readonly WantedArrowColumn[],
  isWhole: boolean,
): WantedArrowColumn[] {
  const namesOf = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
  checkSameNames(
    { file: later.file, names: namesOf(later.columns) },
    { file: first.file, names: namesOf(first.columns) },
    isWhole ? undefined : namesOf(columns),
  );
  const found = later.wanted(namesOf(columns));
  checkSameTypes({ file: later.file, columns: found }, { file: first.file, columns });
  return found;
}

async function* batchesOf(
  context: ReadContext,
  first: ArrowInput,
  columns: readonly WantedArrowColumn[],
  isWhole: boolean,
  rowsNeeded: number,
): AsyncGenerator<BatchSet> {
  function warnOfRounding(column: string): void {
    const { type } = columns.find(({ name }) => name === column)!.decoding;
    context.warnOfRounding(column, hasClock(type) ? 'microseconds' : 'days');
  }
  const positions: number[] = [];
  async function* tasks(): AsyncGenerator<DecodeTask> {
    let before = 0;
    for (const [index, input] of context.inputs.entries()) {
      const arrow = index === 0 ? first : await ArrowInput.open(input, context);
      const wanted = index === 0 ? columns : matching(arrow, first, columns, isWhole);
      let end = 0;
      for await (const task of arrow.tasks(wanted, context.budget, warnOfRounding)) {
        positions.push(before + (end = task.end));
        yield task;
        if ((rowsNeeded -= task.header.rows) <= 0) return;
      }
      before += input.size ?? end;
    }
  }
  const setup = { memoryLimit: context.budget.limit };
  for await (const { batch, bytes, rounded } of runTasks(
    arrowTask,
    setup,
    tasks(),
    await context.jobOptions(),
  )) {
    rounded.forEach(warnOfRounding);
    yield { batches: [batch], bytes, done: positions.shift()! };
  }
}

export const ARROW: BatchFormat<ArrowOptions> = {
  name: 'Arrow',
  async open(context, options) {
    const first = await ArrowInput.open(context.inputs[0], context);
    const all = first.columns.map(({ name }) => name);
    const known = new Set(all);
    for (const name of options.columns ?? []) if (!known.has(name)) throw unknownColumn(name, all);
    return {
      names: options.columns ?? all,
      fields(names) {
        const wanted = first.wanted(names);
        for (const { name, meaning } of first.columns)
          if (meaning && names.includes(name)) context.warn(rawCountsWarning(name, meaning, first.file));
        return wanted.map(({ name, decoding: { type, kind } }) => ({
          name,
          type,
          isBlank: kind === 'null' && context.inputs.length === 1,
        }));
      },
      batches: (names, rows = Infinity) =>
        batchesOf(context, first, first.wanted(names), !options.columns, rows),
    };
  },
};

/**
 * Reads an Arrow IPC file or stream, or Feather version 2, into a table. Only the buffers of the wanted
 * columns are read, and each is checked.
 */
export async function readArrow(source: Source, options: ArrowOptions = {}): Promise<Table> {
  checkReadOptions(options, READ_RULES);
  return collectBatches(ARROW, source, options);
}
