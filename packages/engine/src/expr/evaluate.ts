import type { FunctionCall } from '../functions/definition.ts';
import { functionNamed } from '../functions/registry.ts';
import { constant, repeated, type Col } from '../kernel/cols.ts';
import { colIn, frameOf, type Frame } from '../kernel/frame.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { both } from '../kernel/masks.ts';
import { RowFaultError } from '../kernel/row-fault.ts';
import type { Term } from './term.ts';

const ONE_ROW = frameOf(1, []);

/** Evaluates terms on one frame, each once. */
export class Evaluator {
  private readonly kernel: QueryKernel;
  private readonly frame: Frame;
  /** The rows whose results are wanted, or 0 for all. Elsewhere nothing is an error. */
  private readonly wanted: number;
  private readonly outer: Evaluator | undefined;
  private readonly known = new Map<Term, Col>();

  constructor(kernel: QueryKernel, frame: Frame, wanted: number = 0, outer?: Evaluator) {
    this.kernel = kernel;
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
    const { kernel, frame } = this;
    const { length } = frame;
    if (term.op === 'col') return colIn(frame, term.name!);
    if (term.op === 'lit') return constant(kernel, term.type, term.value ?? null, length);
    if (term.isConstant && length > 1) {
      const wanted = this.wanted && kernel.filled(1, Number(kernel.call.countTrue(this.wanted, length) > 0));
      return repeated(kernel, new Evaluator(kernel, ONE_ROW, wanted).evaluate(term), length);
    }
    const { evaluate, evaluateLazily } = functionNamed(term.op)!;
    if (evaluateLazily) {
      const within = (rows: number): Evaluator =>
        new Evaluator(kernel, frame, both(kernel, this.wanted, rows, length), this);
      return evaluateLazily({ kernel, term, length }, (arg, rows) =>
        (rows ? within(rows) : this).evaluate(arg),
      );
    }
    const args = term.args.map((arg) => this.evaluate(arg));
    const valid = args.reduce((mask, arg) => both(kernel, mask, arg.valid, length), 0);
    const check: FunctionCall['check'] = (faults, code, problem, wanted) => {
      const marked = both(kernel, faults, both(kernel, valid, this.wanted, length), length);
      const row = kernel.bytes.subarray(marked, marked + length).indexOf(1);
      if (row >= 0)
        throw new RowFaultError({
          code,
          column: term.shownAs,
          row: frame.sourceRow(row),
          problem: problem(row),
          orderWanted: wanted?.(row),
        });
    };
    return evaluate!(
      { kernel, term, length, valid, wanted: this.wanted, sourceRow: (row) => frame.sourceRow(row), check },
      ...args,
    );
  }
}

export function evaluateAll(kernel: QueryKernel, frame: Frame, terms: readonly Term[]): Col[] {
  const evaluator = new Evaluator(kernel, frame);
  return terms.map((term) => evaluator.evaluate(term));
}
