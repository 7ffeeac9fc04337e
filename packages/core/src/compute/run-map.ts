import { ARITHMETIC } from '@strida/kernels';
import { copyBytes, StridaError } from '@strida/runtime';
import { BlockMemory } from './block-memory.ts';
import { pitchOf, type Items, type Range } from './items.ts';
import { bytesPerItem, loaderOf, type KernelOperand } from './operands.ts';

export type Formula =
  | { readonly is: 'arithmetic'; readonly op: number; readonly type: number }
  | { readonly is: 'comparison'; readonly op: number; readonly types: readonly number[] }
  | { readonly is: 'choice' }
  | { readonly is: 'range'; readonly table: Uint8Array; readonly lowest: bigint }
  | {
      readonly is: 'membership';
      readonly table: Uint8Array;
      readonly bits: number;
      readonly isFloat: boolean;
      readonly inverts: boolean;
    };

/** One result for each item of the operands. */
export interface MapLoop {
  readonly kind: 'map';
  readonly formula: Formula;
  readonly operands: readonly KernelOperand[];
  readonly target: Items;
}

const VECTOR_ITEMS = 16;

export function runMap({ formula, operands, target }: MapLoop, range: Range): void {
  const memory = new BlockMemory(bytesPerItem(operands) + target.itemsize, range.to - range.from);
  const loaders = operands.map((operand) =>
    loaderOf(memory, operand, formula.is === 'comparison' ? VECTOR_ITEMS : undefined),
  );
  const steps = operands.map((operand) => (pitchOf(operand.items) === 0 ? 0 : operand.width));
  const out = memory.take(memory.length * target.itemsize);
  const table = 'table' in formula ? memory.take(formula.table.length) : 0;
  if ('table' in formula) copyBytes(formula.table, memory.kernel.bytes, table);
  const { call } = memory.kernel;

  for (let from = range.from; from < range.to; from += memory.length) {
    const count = Math.min(memory.length, range.to - from);
    const a = loaders[0](from, count);
    const b = loaders.length > 1 ? loaders[1](from, count) : a;
    if (formula.is === 'comparison')
      call.compare(formula.op, formula.types[0], a, steps[0], formula.types[1], b, steps[1], out, count);
    else if (formula.is === 'choice') call.choose(target.itemsize, a, b, loaders[2](from, count), out, count);
    else if (formula.is === 'range')
      call.findInRange(table, formula.table.length - 1, formula.lowest, operands[0].width, a, out, count);
    else if (formula.is === 'membership')
      call.findKeys(table, formula.bits, a, out, count, formula.isFloat, formula.inverts);
    else {
      const done = call.apply(formula.op, formula.type, a, b, out, count);
      const problem =
        ARITHMETIC[formula.op] === 'power' ? 'is raised to a negative power' : 'is divided by zero';
      if (done < count)
        throw new StridaError(
          'OUT_OF_RANGE',
          `Item ${from + done}, an integer, ${problem}. Convert to floats with astype first.`,
        );
    }
    memory.scatter(target, from, count, out);
  }
}
