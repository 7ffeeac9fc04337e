import type { StridedArray } from '../array/strided.ts';
import { homeFor } from './block-memory.ts';
import { runHere, stepOver, type Computation } from './computation.ts';
import { apartFrom, astypeSteps, copySteps, resultArray } from './copying.ts';
import { itemsOf, pitchOf, type Items } from './items.ts';
import type { Formula, Instruction, MapLoop } from './run-map.ts';
import { CONVERSION, Term, termsWithin, type Operand } from './terms.ts';

type Unplaced = Omit<Instruction, 'register'>;

const MOVE = { is: 'move' } as const;
const isConversion = ({ formula }: Term): boolean => formula === CONVERSION;

function instructionsFor(terms: readonly Term[], inputs: ReadonlyMap<Operand, Items>): Unplaced[] {
  const instructions: Unplaced[] = [];
  const add = (formula: Formula, operands: number[], { dtype }: Operand): number =>
    inputs.size + instructions.push({ formula, operands, width: dtype.itemsize }) - 1;
  const blocks = new Map<Operand, number>();
  for (const input of inputs.keys()) blocks.set(input, blocks.size);

  function packed(operand: Operand): number {
    const [block, items] = [blocks.get(operand)!, inputs.get(operand)];
    if (block < inputs.size && pitchOf(items!) !== items!.itemsize)
      blocks.set(operand, add(MOVE, [block], operand));
    return blocks.get(operand)!;
  }

  for (const term of terms) {
    const takesAnyPitch = term.formula.is === 'cast' || term.formula.is === 'move';
    const operands = term.operands.map((operand) => (takesAnyPitch ? blocks.get(operand)! : packed(operand)));
    blocks.set(term, add(term.formula as Formula, operands, term));
  }
  return instructions;
}

/** Gives each result that varies a register, which a later one takes over, so that a long list stays in cache. */
function withRegisters(
  inputs: readonly Items[],
  unplaced: Unplaced[],
): Pick<MapLoop, 'instructions' | 'registers'> {
  const varies = inputs.map((items) => pitchOf(items) > 0);
  const lastUse: number[] = [];
  unplaced.forEach(({ operands }, index) => {
    varies.push(operands.some((block) => varies[block]));
    for (const block of operands) lastUse[block] = index;
  });
  if (!varies.at(-1))
    unplaced.push({ ...unplaced.at(-1)!, formula: MOVE, operands: [varies.push(true) - 2] });

  const instructions: Instruction[] = [];
  const registers: number[] = [];
  const free = new Set<number>();
  function takeRegister(width: number): number {
    for (const register of free) if (registers[register] === width && free.delete(register)) return register;
    return registers.push(width) - 1;
  }
  unplaced.forEach(({ formula, operands, width }, index) => {
    instructions.push({
      formula,
      operands,
      width,
      register: varies[inputs.length + index] ? takeRegister(width) : undefined,
    });
    for (const block of operands) {
      const register = block < inputs.length ? undefined : instructions[block - inputs.length].register;
      if (register !== undefined && lastUse[block] === index) free.add(register);
    }
  });
  return { instructions, registers };
}

/** Computes a term into a new array, or into `out`. */
export function* computing(root: Operand, out?: StridedArray): Computation<StridedArray> {
  if (!(root instanceof Term)) return yield* copySteps(root, out);
  if (isConversion(root)) return yield* astypeSteps(yield* asArray(root.operands[0]), root.dtype, {}, out);
  const result = resultArray(root.shape, root.dtype, out);
  const terms = termsWithin(root, isConversion);
  const leaves = new Map<Operand, Items>();
  for (const { operands } of terms) {
    for (const operand of operands) {
      if (leaves.has(operand) || (operand instanceof Term && !isConversion(operand))) continue;
      const a = yield* asArray(operand);
      leaves.set(operand, itemsOf(out ? yield* apartFrom(out, a) : a, root.shape));
    }
  }
  const [inputs, target] = [[...leaves.values()], itemsOf(result)];
  const { instructions, registers } = withRegisters(inputs, instructionsFor(terms, leaves));
  const loop: MapLoop = {
    kind: 'map',
    inputs,
    instructions,
    registers,
    target,
    home: homeFor([...inputs, target]),
  };
  yield stepOver(
    loop,
    result.size,
    inputs.reduce((sum, items) => sum + pitchOf(items), target.itemsize),
  );
  return result;
}

function* asArray(operand: Operand): Computation<StridedArray> {
  return operand instanceof Term ? yield* computing(operand) : operand;
}

/** An operand's values, on this thread. */
export function computed(operand: Operand): StridedArray {
  return runHere(asArray(operand));
}
