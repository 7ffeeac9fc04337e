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

/** A loop as it lies in a kernel's memory. */
interface Program {
  readonly memory: BlockMemory;
  readonly instructions: readonly Instruction[];
  /** Each block's address, and the bytes from item to item there. */
  readonly at: number[];
  readonly step: readonly number[];
  /** For each instruction, the address of its table. */
  readonly tables: readonly number[];
}

function undefinedResult(op: number, index: number): StridaError {
  const problem = ARITHMETIC[op] === 'power' ? 'is raised to a negative power' : 'is divided by zero';
  return new StridaError(
    'OUT_OF_RANGE',
    `Item ${index}, an integer, ${problem}. Convert to floats with astype first.`,
  );
}

function loadTable(memory: BlockMemory, formula: Formula): number {
  if (!('table' in formula)) return 0;
  const table = memory.take(formula.table.length);
  copyBytes(formula.table, memory.kernel.bytes, table);
  return table;
}

function runInstruction(program: Program, index: number, out: number, from: number, count: number): void {
  const { memory, instructions, at, step, tables } = program;
  const { formula, operands, width } = instructions[index];
  const { call } = memory.kernel;
  const a = operands[0];
  const b = operands.length > 1 ? operands[1] : a;
  switch (formula.is) {
    case 'move':
      return call.move(at[a], step[a], out, width, count, width, false);
    case 'cast': {
      const done = call.cast(formula.fromCode, formula.toCode, at[a], step[a], out, width, count);
      if (done < count) throw misfit(memory, formula, at[a] + done * step[a], from + done);
      return;
    }
    case 'arithmetic': {
      const done = call.apply(formula.op, formula.type, at[a], step[a], at[b], step[b], out, count);
      if (done < count) throw undefinedResult(formula.op, from + done);
      return;
    }
    case 'comparison': {
      const { op, types } = formula;
      return call.compare(op, types[0], at[a], step[a], types[1], at[b], step[b], out, count);
    }
    case 'choice': {
      const c = operands[2];
      return call.choose(width, at[a], step[a], at[b], step[b], at[c], step[c], out, count);
    }
    case 'range': {
      const { table, lowest, keyWidth } = formula;
      return call.findInRange(tables[index], table.length - 1, lowest, keyWidth, at[a], out, count);
    }
    case 'membership':
      return call.findKeys(tables[index], formula.bits, at[a], out, count, formula.isFloat, formula.inverts);
  }
}

function map(memory: BlockMemory, { inputs, instructions, registers, target }: MapLoop, range: Range): void {
  const repeats = Math.min(VECTOR_ITEMS, memory.length);
  const areas = registers.map((width) => memory.take(memory.length * width));
  const sources = inputs.map((items) => memory.inputOf(items));
  const results = instructions.map(({ register, width }) =>
    register === undefined ? memory.take(repeats * width) : areas[register],
  );
  const at = [...inputs.map(() => 0), ...results];
  const step = [
    ...inputs.map(pitchOf),
    ...instructions.map(({ register, width }) => (register === undefined ? 0 : width)),
  ];
  const tables = instructions.map(({ formula }) => loadTable(memory, formula));
  const program = { memory, instructions, at, step, tables };
  const last = instructions.length - 1;
  const mayBeDirect = memory.canWriteTo(target, inputs);

  for (let from = range.from; from < range.to; from += memory.length) {
    const count = Math.min(memory.length, range.to - from);
    const isFirst = from === range.from;
    for (let index = 0; index < inputs.length; index++)
      if (isFirst || step[index] > 0) at[index] = memory.load(sources[index], from, count);
    for (let index = 0; index < last; index++) {
      if (instructions[index].register !== undefined)
        runInstruction(program, index, results[index], from, count);
      else if (isFirst) runInstruction(program, index, results[index], from, repeats);
    }
    // A vector loop would write past a ragged end.
    const isDirect = mayBeDirect && count % VECTOR_ITEMS === 0;
    const out = isDirect ? target.offset + from * target.itemsize : results[last];
    runInstruction(program, last, out, from, count);
    if (!isDirect) memory.scatter(target, from, count, results[last]);
  }
}

export function runMap(loop: MapLoop, range: Range): void {
  const bytesPerItem = [...loop.inputs.map(pitchOf), ...loop.registers].reduce((sum, bytes) => sum + bytes);
  withBlockMemory(loop.home, bytesPerItem, range.to - range.from, (memory) => map(memory, loop, range));
}
