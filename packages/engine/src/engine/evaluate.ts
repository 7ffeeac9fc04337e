import type { ErrorCode } from '@strida/runtime';
import type { Term } from '../expr/term.ts';
import { castCol } from './casts.ts';
import { constant, newCol, repeated, widthOf, type Col } from './cols.ts';
import { compareCols, findAmong } from './comparisons.ts';
import { colIn, frameOf, type Frame } from './frame.ts';
import { both, either, trueRows, without } from './masks.ts';
import { NUMBER_FUNCTIONS } from './number-functions.ts';
import { RowFaultError, type OrderWanted } from './row-fault.ts';
import { TEXT_FUNCTIONS } from './text-functions.ts';
import type { Workbench } from './workbench.ts';

/** What a function of columns is given besides them. */
export interface Call {
  readonly bench: Workbench;
  readonly term: Term;
  readonly length: number;
  /** Where all of the arguments have a value. */
  readonly valid: number;
  /** Throws for the first marked row that has values and whose result is wanted. */
  check(
    faults: number,
    code: ErrorCode,
    problem: (row: number) => string,
    wanted?: (row: number) => OrderWanted,
  ): void;
}

export type ColFunction = (call: Call, ...args: Col[]) => Col;

const bool = (length: number, values: number, valid: number): Col => ({
  type: 'bool',
  length,
  values,
  valid,
});

/** In SQL's logic, one operand can decide alone: false for `and`, true for `or`. */
const logic: ColFunction = ({ bench, term, length, valid }, a, b) => {
  const values = (term.op === 'and' ? both : either)(bench, a.values, b.values, length);
  if (!valid) return bool(length, values, 0);
  const [x, y] = [a, b].map((col) =>
    term.op === 'and' ? without(bench, col.valid, col.values, length) : trueRows(bench, col),
  );
  return bool(length, values, either(bench, valid, either(bench, x, y, length), length));
};

const FUNCTIONS: Record<string, ColFunction> = {
  ...NUMBER_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...Object.fromEntries(['eq', 'ne', 'lt', 'le', 'gt', 'ge'].map((op) => [op, compareCols])),
  isIn: findAmong,
  cast: castCol,
  and: logic,
  or: logic,
  not: ({ bench, length, valid }, a) => bool(length, without(bench, 0, a.values, length), valid),
  isNull: ({ bench, length, valid }) => bool(length, without(bench, 0, valid, length), 0),
  isNotNull: ({ bench, length, valid }) => bool(length, valid || bench.filled(length, 1), 0),
};

const ONE_ROW = frameOf(1, []);

/** Evaluates terms on one frame, each once. */
export class Evaluator {
  private readonly bench: Workbench;
  private readonly frame: Frame;
  /** The rows whose results are wanted, or 0 for all. Elsewhere nothing is an error. */
  private readonly wanted: number;
  private readonly outer: Evaluator | undefined;
  private readonly known = new Map<Term, Col>();

  constructor(bench: Workbench, frame: Frame, wanted: number = 0, outer?: Evaluator) {
    this.bench = bench;
    this.frame = frame;
    this.wanted = wanted;
    this.outer = outer;
  }

  evaluate(term: Term): Col {
    const col = this.recall(term) ?? this.compute(term);
    this.known.set(term, col);
    return col;
  }

  private recall(term: Term): Col | undefined {
    return this.known.get(term) ?? this.outer?.recall(term);
  }

  private compute(term: Term): Col {
    const { bench, frame } = this;
    const { length } = frame;
    if (term.op === 'col') return colIn(frame, term.name!);
    if (term.op === 'lit') return constant(bench, term.type, term.value ?? null, length);
    if (term.shownAs === undefined && length > 1) {
      const wanted = this.wanted && bench.filled(1, Number(bench.call.countTrue(this.wanted, length) > 0));
      return repeated(bench, new Evaluator(bench, ONE_ROW, wanted).evaluate(term), length);
    }
    if (term.op === 'when') return this.choose(term);
    const args = term.args.map((arg) => this.evaluate(arg));
    const valid = args.reduce((mask, arg) => both(bench, mask, arg.valid, length), 0);
    const check: Call['check'] = (faults, code, problem, wanted) => {
      const marked = both(bench, faults, both(bench, valid, this.wanted, length), length);
      const row = bench.bytes.subarray(marked, marked + length).indexOf(1);
      if (row >= 0)
        throw new RowFaultError({
          code,
          column: term.shownAs,
          row: frame.sourceRow(row),
          problem: problem(row),
          orderWanted: wanted?.(row),
        });
    };
    return FUNCTIONS[term.op]({ bench, term, length, valid, check }, ...args);
  }

  private choose({ type, args: [condition, then, otherwise] }: Term): Col {
    const { bench, frame, wanted } = this;
    const { length } = frame;
    const taken = trueRows(bench, this.evaluate(condition));
    const a = new Evaluator(bench, frame, both(bench, wanted, taken, length), this).evaluate(then);
    const b = new Evaluator(bench, frame, without(bench, wanted, taken, length), this).evaluate(otherwise);
    const valid =
      (a.valid || b.valid) &&
      either(bench, both(bench, taken, a.valid, length), without(bench, b.valid, taken, length), length);
    const result = newCol(bench, type, length, valid);
    bench.call.choose(widthOf(type), taken, a.values, b.values, result.values, length);
    return result;
  }
}
