import {
  hasZone,
  isBool,
  isDecimal,
  isInteger,
  isNumber,
  isString,
  isTime,
  type ColumnType,
} from '@strida/columns';
import { checkValue, invalidArgument, type ErrorCode, type Rule } from '@strida/runtime';
import { adapted, allUnified, asNumbers, castTo, typeFault } from '../expr/coerce.ts';
import type { ExprNode } from '../expr/node.ts';
import { joinedInPairs, term, type Term } from '../expr/term.ts';
import { newCol, type Col } from '../kernel/cols.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import type { OrderWanted } from '../kernel/row-fault.ts';

/** What a function of columns is given besides them. */
export interface FunctionCall {
  readonly kernel: QueryKernel;
  readonly term: Term;
  readonly length: number;
  /** Where all of the arguments have a value. */
  readonly valid: number;
  /** The rows whose results are wanted, or 0 for all. */
  readonly wanted: number;
  sourceRow(row: number): number;
  /** Throws for the first marked row that has values and whose result is wanted. */
  check(
    faults: number,
    code: ErrorCode,
    problem: (row: number) => string,
    wanted?: (row: number) => OrderWanted,
  ): void;
}

export type Evaluate = (call: FunctionCall, ...args: Col[]) => Col;

/** Checks one argument of the function `op`, and gives it in the form that the function takes. */
export type Param = (op: string, arg: Term) => Term;

/** Makes the term for a call. It may rewrite the call as other functions. */
export type Bind = (op: string, args: Term[], node: ExprNode) => Term;

/** A function of columns. Its name is its key in the registry, and that of its method on `Expr`. */
export interface FunctionDefinition {
  readonly params: readonly Param[];
  /** For any number of further arguments. */
  readonly rest?: Param;
  /** Checks the node's own details, in a plan that has come as JSON. */
  readonly accepts?: (node: Record<string, unknown>) => boolean;
  readonly bind: Bind;
  /** A function that is always rewritten has neither of these. */
  readonly evaluate?: Evaluate;
  /** For one that needs an argument only in the marked `rows`, so that it cannot fail in the others. */
  readonly evaluateLazily?: (
    call: Pick<FunctionCall, 'kernel' | 'term' | 'length'>,
    argument: (arg: Term, rows?: number) => Col,
  ) => Col;
}

export type FunctionDefinitions = Record<string, FunctionDefinition>;

export const returning =
  (type: ColumnType): Bind =>
  (op, args) =>
    term(op, type, args);

/** `fallback` is the type that a null literal takes. */
function param(what: string, accepts: (type: ColumnType) => boolean, fallback: ColumnType): Param {
  return (op, given) => {
    const arg = given.literal === null ? adapted(given, fallback) : given;
    if (!accepts(arg.type)) throw typeFault(`${op} needs ${what}, not`, [arg]);
    return arg;
  };
}

export const anyParam: Param = (_, arg) => arg;
export const numberParam = param('numbers', isNumber, 'int32');
export const integerParam = param('whole numbers', isInteger, 'int32');
const onlyText = param('text', isString, 'string');
/** A decimal's value in JavaScript is its text, so it passes for that. */
export const textParam: Param = (op, arg) =>
  isDecimal(arg.type) ? castTo(arg, 'string') : onlyText(op, arg);
export const conditionParam = param('a condition', isBool, 'bool');
export const timeParam = param('a date or a timestamp', isTime, 'date');
export const instantParam = param('a timestamptz', hasZone, 'timestamptz');

/** A constant that says how the function works, such as a unit. Its value is the term's `literal`. */
export const settingParam =
  (what: string, expected: Rule): Param =>
  (op, arg) => {
    if (arg.op !== 'lit') throw invalidArgument(`${what} of ${op} must be a plain value, not an expression.`);
    checkValue(`${what} of ${op}`, arg.literal, expected);
    return arg;
  };

/** An argument that is checked and then cast. */
export const castParam =
  (check: Param, type: ColumnType): Param =>
  (op, arg) =>
    castTo(check(op, arg), type);

/** A function of one or more values of one type, which `join` computes for two. */
export function ofMany(join: (op: string, a: Term, b: Term) => Term): FunctionDefinition {
  return {
    params: [anyParam],
    rest: anyParam,
    bind: (op, args) => joinedInPairs(allUnified(op, args), (a, b) => join(op, asNumbers(a), asNumbers(b))),
  };
}

/** For a function that one loop of the kernel computes. `loop` is given the addresses of the result and the arguments. */
export function looping(loop: (call: FunctionCall, out: number, ...args: number[]) => void): Evaluate {
  return (call, ...args) => {
    const result = newCol(call.kernel, call.term.type, call.length, call.valid);
    loop(call, result.values, ...args.map(({ values }) => values));
    return result;
  };
}
