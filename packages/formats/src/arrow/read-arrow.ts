import { checkKnown, hasClock, isDecimal } from '@strida/columns';
import { runTasks } from '@strida/scheduler';
import type { BatchFormat, BatchSet } from '../shared/batch-format.ts';
import { roundedTimes } from '../shared/lost-precision.ts';
import type { ReadContext } from '../shared/read-context.ts';
import type { CommonReadOptions } from '../shared/read-options.ts';
import {
  checkSameNames,
  checkSameTypes,
  uniteDecimals,
  wantedColumns,
  warnOfRawCounts,
} from '../shared/stored-columns.ts';
import { decodeTasks, openArrow, type ArrowInput } from './arrow-input.ts';
import { arrowTask, type DecodeTask } from './decode-task.ts';

/** How to read Arrow. */
export type ArrowOptions = CommonReadOptions;

async function* batchesOf(
  context: ReadContext,
  opened: readonly ArrowInput[],
  names: readonly string[],
  isWhole: boolean,
  rowsNeeded: number,
): AsyncGenerator<BatchSet> {
  const [first] = opened;

  function warnOfRounding(column: string): void {
    const [{ decoding }] = wantedColumns(first, [column]);
    context.warn(roundedTimes(column, hasClock(decoding.type) ? 'microseconds' : 'days'));
  }
  const positions: number[] = [];
  async function* tasks(): AsyncGenerator<DecodeTask> {
    let before = 0;
    for (const [index, input] of context.inputs.entries()) {
      const arrow = opened[index] ?? (await openArrow(input, context));
      context.warnOfColumns(uniteDecimals([first, arrow]), names);
      checkSameNames(arrow, first, isWhole ? undefined : names);
      checkSameTypes(arrow, first, names);
      let read = 0;
      for await (const [task, end] of decodeTasks(arrow, names, context.budget, warnOfRounding)) {
        positions.push(before + (read = end));
        yield task;
        if ((rowsNeeded -= task.header.rows) <= 0) return;
      }
      before += input.size ?? read;
    }
  }
  const setup = { memoryLimit: context.budget.limit };
  const decoded = runTasks(arrowTask, setup, tasks(), await context.jobOptions());
  for await (const { batch, bytes, rounded } of decoded) {
    rounded.forEach(warnOfRounding);
    yield { batches: [batch], bytes, done: positions.shift()! };
  }
}

export const ARROW: BatchFormat<ArrowOptions> = {
  title: 'Arrow',
  async open(context, { columns }) {
    const first = await openArrow(context.inputs[0], context);
    const opened = [first];
    // Later inputs may widen a decimal, so they cannot wait for their turn.
    if (
      [...first.columns.values()].some(
        ({ decoding }) => typeof decoding === 'object' && isDecimal(decoding.type),
      )
    )
      for (const input of context.inputs.slice(1)) opened.push(await openArrow(input, context));
    const warnings = uniteDecimals(opened);
    const all = [...first.columns.keys()];
    checkKnown(columns ?? [], all);
    return {
      names: columns ?? all,
      fields(names) {
        const wanted = wantedColumns(first, names);
        const asked = new Set(names);
        context.warnOfColumns(warnings, names);
        warnOfRawCounts(
          context,
          first,
          all.filter((name) => asked.has(name)),
        );
        const isAlone = context.inputs.length === 1;
        return wanted.map(({ name, decoding: { type, kind } }) => ({
          name,
          type,
          isBlank: kind === 'null' && isAlone,
        }));
      },
      batches: (names, rows = Infinity) => batchesOf(context, opened, names, !columns, rows),
    };
  },
};
