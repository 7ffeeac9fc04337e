// Runs a list of instructions on one block after another, so that only the inputs and the result pass through main memory.
import { ARITHMETIC } from '@strida/kernels';
import { copyBytes, StridaError } from '@strida/runtime';
import { VECTOR_ITEMS, withBlockMemory, type BlockMemory, type Home } from './block-memory.ts';
import { pitchOf, type Items, type Range } from './items.ts';
import { misfit, type NumberCast } from './misfit.ts';

/** What a kernel makes of a block of each operand. Only a cast and a move take items that lie apart. */
export type Formula =
  | { readonly is: 'move' }
  | ({ readonly is: 'cast' } & NumberCast)
  | { readonly is: 'arithmetic'; readonly op: number; readonly type: number }
  | { readonly is: 'comparison'; readonly op: number; readonly types: readonly number[] }
  | { readonly is: 'choice' }
  | { readonly is: 'range'; readonly table: Uint8Array; readonly lowest: bigint; readonly keyWidth: number }
  | {
      readonly is: 'membership';
      readonly table: Uint8Array;
      readonly bits: number;
      readonly isFloat: boolean;
      readonly inverts: boolean;
    };

/** Blocks are numbered: first the inputs', and then each instruction's. */
export interface Instruction {
  readonly formula: Formula;
  readonly operands: readonly number[];
  /** Of a result's item. */
  readonly width: number;
  /** Where the result is kept. A constant has none of these, and is computed once. */
  readonly register: number | undefined;
}

/** The last instruction gives the target's items. */
export interface MapLoop {
  readonly kind: 'map';
  readonly inputs: readonly Items[];
  readonly instructions: readonly Instruction[];
  /** The width of each. */
  readonly registers: readonly number[];
  readonly target: Items;
  readonly home?: Home;
}

/** Each block's address, and the bytes from item to item there. */
interface Blocks {
  readonly at: number[];
  readonly step: readonly number[];
}

function undefinedResult(op: number, index: number): StridaError {
  const problem = ARITHMETIC[op] === 'power' ? 'is raised to a negative power' : 'is divided by zero';
  return new StridaError(
    'OUT_OF_RANGE',
    `Item ${index}, an integer, ${problem}. Convert to floats with astype first.`,
  );
}

function runnerOf(
  memory: BlockMemory,
  { formula, operands, width }: Instruction,
  { at, step }: Blocks,
): (out: number, from: number, count: number) => unknown {
  const { call } = memory.kernel;
  const [a, b = a, c] = operands;
  const table = 'table' in formula ? memory.take(formula.table.length) : 0;
  if ('table' in formula) copyBytes(formula.table, memory.kernel.bytes, table);
  switch (formula.is) {
    case 'move':
      return (out, _, count) => call.move(at[a], step[a], out, width, count, width, false);
    case 'cast':
      return (out, from, count) => {
        const done = call.cast(formula.fromCode, formula.toCode, at[a], step[a], out, width, count);
        if (done < count) throw misfit(memory, formula, at[a] + done * step[a], from + done);
      };
    case 'arithmetic':
      return (out, from, count) => {
        const done = call.apply(formula.op, formula.type, at[a], step[a], at[b], step[b], out, count);
        if (done < count) throw undefinedResult(formula.op, from + done);
      };
    case 'comparison':
      return (out, _, count) =>
        call.compare(
          formula.op,
          formula.types[0],
          at[a],
          step[a],
          formula.types[1],
          at[b],
          step[b],
          out,
          count,
        );
    case 'choice':
      return (out, _, count) =>
        call.choose(width, at[a], step[a], at[b], step[b], at[c], step[c], out, count);
    case 'range':
      return (out, _, count) =>
        call.findInRange(
          table,
          formula.table.length - 1,
          formula.lowest,
          formula.keyWidth,
          at[a],
          out,
          count,
        );
    case 'membership':
      return (out, _, count) =>
        call.findKeys(table, formula.bits, at[a], out, count, formula.isFloat, formula.inverts);
  }
}

function map(memory: BlockMemory, { inputs, instructions, registers, target }: MapLoop, range: Range): void {
  const repeats = Math.min(VECTOR_ITEMS, memory.length);
  const areas = registers.map((width) => memory.take(memory.length * width));
  const loaders = inputs.map((items) => memory.loaderOf(items));
  const results = instructions.map(({ register, width }) =>
    register === undefined ? memory.take(repeats * width) : areas[register],
  );
  const at = [...inputs.map(() => 0), ...results];
  const step = [
    ...inputs.map(pitchOf),
    ...instructions.map(({ register, width }) => (register === undefined ? 0 : width)),
  ];
  const runners = instructions.map((instruction) => runnerOf(memory, instruction, { at, step }));
  const last = runners.length - 1;
  const mayBeDirect = memory.canWriteTo(target, inputs);

  for (let from = range.from; from < range.to; from += memory.length) {
    const count = Math.min(memory.length, range.to - from);
    const isFirst = from === range.from;
    for (let index = 0; index < inputs.length; index++)
      if (isFirst || step[index] > 0) at[index] = loaders[index](from, count);
    for (let index = 0; index < last; index++) {
      if (instructions[index].register !== undefined) runners[index](results[index], from, count);
      else if (isFirst) runners[index](results[index], from, repeats);
    }
    // A vector loop would write past a ragged end.
    const isDirect = mayBeDirect && count % VECTOR_ITEMS === 0;
    runners[last](isDirect ? target.offset + from * target.itemsize : results[last], from, count);
    if (!isDirect) memory.scatter(target, from, count, results[last]);
  }
}

export function runMap(loop: MapLoop, range: Range): void {
  const bytesPerItem = [...loop.inputs.map(pitchOf), ...loop.registers].reduce((sum, bytes) => sum + bytes);
  withBlockMemory(loop.home, bytesPerItem, range.to - range.from, (memory) => map(memory, loop, range));
}
