// The types of arithmetic on decimals. They are SQL's, with room for every result as far as 38 digits go.
import {
  dataType,
  decimalHolding,
  decimalPlaces,
  isDecimal,
  isInteger,
  MAX_PRECISION,
} from '@strida/columns';
import { adapted, asDecimalLiteral, castTo, typeFault } from './coerce.ts';
import { term, type Term } from './term.ts';

type Places = [whole: number, scale: number];

const ofSum = ([a, s]: Places, [b, t]: Places): Places => [Math.max(a, b) + 1, Math.max(s, t)];

const RESULT_PLACES: Record<string, (a: Places, b: Places) => Places> = {
  add: ofSum,
  sub: ofSum,
  mul: ([a, s], [b, t]) => [a + b, s + t],
  mod: ([a, s], [b, t]) => [Math.min(a, b), Math.max(s, t)],
};

/** The exact term, if each operand is a decimal, an integer or a literal number. Null if it has too many decimals. */
export function exactArithmetic(op: string, given: readonly Term[]): Term | null | undefined {
  const operands = given.map((arg) => (arg.literal === null ? adapted(arg, 'int32') : asDecimalLiteral(arg)));
  if (!operands.every(({ type }) => isDecimal(type) || isInteger(type))) return undefined;
  const places = operands.map(({ type }) => decimalPlaces(dataType(type)));
  const [whole, scale] = RESULT_PLACES[op](places[0], places[1]);
  if (scale > MAX_PRECISION) return null;
  const args = operands.map((arg, at) => castTo(arg, decimalHolding(...places[at])));
  return term(op, decimalHolding(whole, scale), args);
}

/** The same, if one operand is a decimal. */
export function decimalArithmetic(op: string, given: readonly Term[]): Term | undefined {
  if (!given.some(({ type }) => isDecimal(type))) return undefined;
  const exact = exactArithmetic(op, given);
  if (exact === null)
    throw typeFault(`A decimal has at most ${MAX_PRECISION} decimals, so ${op} cannot take`, given);
  return exact;
}

/** A rounding to so many decimals, which may carry into one more digit. */
export function decimalRounding(op: string, arg: Term, decimals: number): Term {
  const [whole, scale] = decimalPlaces(dataType(arg.type));
  return decimals < scale ? term(op, decimalHolding(whole + 1, decimals), [arg]) : arg;
}
