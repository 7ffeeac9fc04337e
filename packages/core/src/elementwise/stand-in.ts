// `evaluate` calls the user's function on stand-ins, which collect the terms of its calls and hold no values.
import { invalidArgument, makeMethodsStrict, shown, type StridaError } from '@strida/runtime';
import { arrayOf, NDArray } from '../array/ndarray.ts';
import type { StridedArray } from '../array/strided.ts';
import type { Computation } from '../compute/computation.ts';
import { checkedCast, type AstypeOptions } from '../compute/copying.ts';
import { computing } from '../compute/plan-map.ts';
import { clipTerm, roundTerm } from '../compute/rounding.ts';
import { cast, Term, type Operand } from '../compute/terms.ts';
import type { DtypeLike } from '../dtype/dtype.ts';
import { TAKE_OVER, type TakesOver } from './call.ts';

const operands = new WeakMap<object, Operand>();
/** The booleans and the results that the function being recorded has been given, and has not passed on yet. */
let unused: Set<unknown> | undefined;

function unwrapped(value: unknown): unknown {
  unused?.delete(value);
  return operands.get(value as object) ?? value;
}

function hasNoValues(): StridaError {
  return invalidArgument(
    'evaluate calls its function on stand-ins, which have no values to read, reduce or branch on. Use only elementwise calls and astype there, and where to choose. Compute anything else first, outside the function.',
  );
}

function refuse(): never {
  throw hasNoValues();
}

/** A view of an input, which costs nothing to take at once. */
function viewOfInput(of: object, view: (a: NDArray) => NDArray): NDArray {
  const operand = unwrapped(of);
  return operand instanceof Term ? refuse() : standIn(view(arrayOf(operand)));
}

const METHODS: TakesOver & ThisType<NDArray> & Record<string | symbol, unknown> = {
  [TAKE_OVER]({ name, term }, given, { out, where }) {
    if (out !== undefined || where !== undefined)
      throw invalidArgument(
        `Within evaluate, ${name} takes no out and no where. Give out to evaluate itself.`,
      );
    return standIn(term(...given.map(unwrapped)));
  },
  astype(spec: DtypeLike, options: AstypeOptions = {}) {
    const dtype = checkedCast(this.dtype, spec, options);
    return dtype.shape.length > 0 ? refuse() : standIn(cast(unwrapped(this) as Operand, dtype));
  },
  clip(low: unknown, high: unknown) {
    return standIn(clipTerm(unwrapped(this), unwrapped(low), unwrapped(high)));
  },
  round(decimals?: number) {
    return standIn(roundTerm(unwrapped(this), decimals));
  },
  field(name: string) {
    return viewOfInput(this, (a) => a.field(name));
  },
  slice(text: string) {
    return viewOfInput(this, (a) => a.slice(text));
  },
  transpose(axes?: number[]) {
    return viewOfInput(this, (a) => a.transpose(axes));
  },
  [Symbol.toPrimitive]: refuse,
  [Symbol.for('nodejs.util.inspect.custom')]() {
    return `stand-in(shape=(${this.shape.join(', ')}), dtype=${String(this.dtype)})`;
  },
};

makeMethodsStrict(METHODS, { astype: 2 });

// Every other method and function needs one of these.
const PROTOTYPE = Object.create(NDArray.prototype, {
  ...Object.getOwnPropertyDescriptors(METHODS),
  ...Object.fromEntries(
    ['buffer', 'offset', 'strides', 'writeable', 'base'].map((name) => [name, { get: refuse }]),
  ),
}) as object;

function standIn(operand: Operand): NDArray {
  const made = Object.assign(Object.create(PROTOTYPE) as NDArray, {
    dtype: operand.dtype,
    shape: operand.shape,
  });
  operands.set(made, operand);
  if (operand instanceof Term || operand.dtype.kind === 'b') unused?.add(made);
  return made;
}

/** Calls `fn` once, and computes what it asked for in one pass. */
export function evaluateSteps(fn: unknown, inputs: unknown, out?: StridedArray): Computation<StridedArray> {
  if (typeof fn !== 'function') throw invalidArgument(`evaluate takes a function first, not ${shown(fn)}.`);
  if (!Array.isArray(inputs))
    throw invalidArgument('evaluate takes its inputs as a list, such as [a] or [a, b].');
  const [outer, left] = [unused, new Set<unknown>()];
  let returned: unknown;
  try {
    unused = left;
    // A plain value stays one, so that it takes the dtype of the array beside it.
    const given = inputs.map((input: unknown) =>
      typeof input === 'object' && !(input instanceof Date) ? standIn(arrayOf(input)) : input,
    );
    returned = (fn as (...given: unknown[]) => unknown)(...given);
  } finally {
    unused = outer;
  }
  const result = operands.get(returned as object);
  if (!result) {
    const found =
      returned instanceof Promise
        ? 'a promise'
        : returned instanceof NDArray
          ? 'another array'
          : shown(returned);
    throw invalidArgument(
      `evaluate's function must return what it computed from its arguments, not ${found}.`,
    );
  }
  // An object is always true to `if`, so a branch on a stand-in shows only as a value that nothing has used.
  left.delete(returned);
  if (left.size > 0) {
    throw invalidArgument(
      "evaluate's function has a condition or another value that its result does not use. It gets stand-ins, which if, ? :, && and || always take as true. Choose with where(condition, x, y), and join conditions with logicalAnd and logicalOr.",
    );
  }
  return computing(result, out);
}
