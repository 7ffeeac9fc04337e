import type { ColumnType, DateOrder } from '@strida/columns';
import { invalidArgument, printable, quoted, rule, shown, StridaError, type Rule } from '@strida/runtime';
import { castOptionsIn, type CastOptions } from './cast-options.ts';

/** What `lit` takes, and what stands for a literal wherever an expression is wanted. */
export type Literal = number | bigint | string | boolean | Date | null;

export type { DateOrder };

// 1e22 is the last power of ten that a double holds exactly.
export const DIGITS: Rule = rule.integer(0, 22);
export const FRACTION: Rule = {
  expects: 'a number from 0 to 1',
  accepts: (value) => typeof value === 'number' && value >= 0 && value <= 1,
};

/** How far a run has come in finding a column's order of day and month, for the cast of this number. */
export interface OrderSearch {
  readonly cast: number;
  readonly state?: DateOrder | 'searching' | 'none';
}

/** An expression as plain JSON. */
export interface ExprNode extends Readonly<CastOptions> {
  readonly op: string;
  readonly args?: readonly ExprNode[];
  /** Of `col`. */
  readonly name?: string;
  /** Of `lit`. What JSON cannot hold is text: a bigint, a Date in ISO 8601, a pattern, NaN, the infinities and -0. */
  readonly kind?: 'number' | 'bigint' | 'string' | 'boolean' | 'date' | 'regexp' | 'null';
  readonly value?: number | string | boolean | null;
  /** Of a `LongNumber`. */
  readonly written?: string;
  /** Of `cast`, as are its options. */
  readonly type?: ColumnType;
  /** Set by a run, on its own copy of the plan. */
  readonly search?: OrderSearch;
  readonly currency?: string;
  /** Of `round`. */
  readonly digits?: number;
}

export const MAX_DEPTH = 500;

export function tooDeep(what: string): StridaError {
  return new StridaError('LIMIT_EXCEEDED', `${what} is nested more than ${MAX_DEPTH} deep.`);
}

export const colNode = (name: string): ExprNode => ({ op: 'col', name });

export type NamedExprs = readonly (readonly [name: string, ExprNode])[];

/** A number in an expression's text that a double may round. Beside a decimal, it counts as it is written. */
export class LongNumber {
  readonly written: string;

  constructor(written: string) {
    this.written = written;
  }

  toString(): string {
    return this.written;
  }
}

export function literalNode(value: unknown): ExprNode {
  if (value instanceof LongNumber) return { ...literalNode(Number(value.written)), written: value.written };
  if (value === null) return { op: 'lit', kind: 'null', value };
  if (typeof value === 'boolean') return { op: 'lit', kind: 'boolean', value };
  if (typeof value === 'bigint') return { op: 'lit', kind: 'bigint', value: String(value) };
  if (typeof value === 'string' && value.isWellFormed()) return { op: 'lit', kind: 'string', value };
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return { op: 'lit', kind: 'date', value: value.toISOString() };
  if (typeof value === 'number') {
    return {
      op: 'lit',
      kind: 'number',
      value: Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value),
    };
  }
  const advice = typeof value === 'function' ? " Build one with col, as in col('delay').gt(15)." : '';
  throw invalidArgument(
    `An expression or a number, bigint, string, boolean, Date or null is wanted, not ${shown(value)}.${advice}`,
  );
}

export function literalOf({ kind, value }: ExprNode): Literal {
  if (kind === 'number') return Number(value);
  if (kind === 'bigint') return BigInt(value!);
  return kind === 'date' ? new Date(value as string) : (value ?? null);
}

/** These and all below them, each once. */
export function nodesIn(nodes: Iterable<ExprNode>): ExprNode[] {
  const seen = new Set<ExprNode>(nodes);
  for (const node of seen) for (const arg of node.args ?? []) seen.add(arg);
  return [...seen];
}

/** Each column that these name, once. */
export function columnsIn(nodes: Iterable<ExprNode>): Set<string> {
  return new Set(
    nodesIn(nodes)
      .filter(({ op }) => op === 'col')
      .map(({ name }) => name!),
  );
}

export const columnsOf = (columns: NamedExprs): Set<string> => columnsIn(columns.map(([, node]) => node));

const SHOWN_ARGUMENTS = 12;
const NO_METHODS = ['coalesce', 'concat', 'corr', 'greatest', 'least', 'when'];

/** As it would be written in code. */
export function exprText(node: ExprNode, depth: number = 0): string {
  const { op, args = [] } = node;
  if (op === 'col') return `col(${quoted(node.name!)})`;
  if (op === 'lit')
    return node.kind === 'string' ? quoted(node.value as string) : printable(String(node.value));
  if (depth > SHOWN_ARGUMENTS) return '…';
  const texts = args.slice(0, SHOWN_ARGUMENTS).map((arg) => exprText(arg, depth + 1));
  if (args.length > SHOWN_ARGUMENTS) texts.push('…');
  if (node.type ?? node.digits) texts.push(String(node.type ?? node.digits));
  const options = Object.entries(castOptionsIn(node)).filter(([, value]) => value !== 'error');
  if (options.length > 0)
    texts.push(
      `{ ${options.map(([name, value]) => `${name}: ${quoted(value as string, Infinity)}`).join(', ')} }`,
    );
  return NO_METHODS.includes(op) || args.length === 0
    ? `${op}(${texts.join(', ')})`
    : `${texts[0]}.${op}(${texts.slice(1).join(', ')})`;
}
