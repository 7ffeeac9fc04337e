// An elementwise call first makes a term, which says what to compute. Terms nest, and a nest is computed in one pass.
import { stridedOf } from '../array/from-values.ts';
import { broadcastShape, sameShape, type Shape } from '../array/shape.ts';
import { retyped, type StridedArray } from '../array/strided.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { numberCode } from './items.ts';
import type { Formula } from './run-map.ts';

export type Operand = StridedArray | Term;

/** A cast that no kernel has, such as one to text. It takes a pass of its own. */
export const CONVERSION = { is: 'conversion' } as const;

let made = 0;

export class Term {
  /** Greater than that of any term within it. */
  readonly order = made++;
  readonly formula: Formula | typeof CONVERSION;
  readonly operands: readonly Operand[];
  readonly dtype: Dtype;
  readonly shape: Shape;

  constructor(formula: Term['formula'], operands: readonly Operand[], dtype: Dtype, shape?: Shape) {
    this.formula = formula;
    this.operands = operands;
    this.dtype = dtype;
    this.shape = shape ?? broadcastShape(operands.map((operand) => operand.shape));
  }
}

export function asOperand(value: unknown): Operand {
  return value instanceof Term ? value : stridedOf(value);
}

export function cast(operand: Operand, dtype: Dtype): Operand {
  if (operand.dtype.equals(dtype)) return operand;
  const [fromCode, toCode] = [numberCode(operand.dtype), numberCode(dtype)];
  const hasKernel = fromCode !== undefined && toCode !== undefined;
  return new Term(hasKernel ? { is: 'cast', fromCode, toCode } : CONVERSION, [operand], dtype);
}

/** True where a value is not zero or empty. */
export function truth(value: unknown): Operand {
  return cast(asOperand(value), toDtype('?'));
}

/** The same bytes as a dtype of the same size. */
export function reinterpreted(operand: Operand, dtype: Dtype): Operand {
  return operand instanceof Term ? new Term({ is: 'move' }, [operand], dtype) : retyped(operand, dtype);
}

/** Broadcast with a shape. */
export function spread(operand: Operand, shape: Shape): Operand {
  if (sameShape(operand.shape, shape)) return operand;
  return new Term({ is: 'move' }, [operand], operand.dtype, broadcastShape([operand.shape, shape]));
}

/** Of a boolean mask and two operands of one dtype. */
export function chosen(mask: Operand, ifTrue: Operand, ifFalse: Operand): Term {
  return new Term({ is: 'choice' }, [mask, ifTrue, ifFalse], ifTrue.dtype);
}

/** A term and those within it, each once and after its operands. It does not look inside those that `isLeaf` names. */
export function termsWithin(root: Term, isLeaf: (term: Term) => boolean): Term[] {
  const terms = new Set([root]);
  for (const term of terms) {
    for (const operand of term.operands) if (operand instanceof Term && !isLeaf(operand)) terms.add(operand);
  }
  return [...terms].sort((a, b) => a.order - b.order);
}
