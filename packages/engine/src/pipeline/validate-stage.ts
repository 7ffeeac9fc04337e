import { isString } from '@strida/columns';
import { quoted } from '@strida/runtime';
import { Evaluator } from '../expr/evaluate.ts';
import type { Term } from '../expr/term.ts';
import { textAt, valueText, type Col } from '../kernel/cols.ts';
import { colIn, keepRows, type Frame } from '../kernel/frame.ts';
import { both, listRows, rowAt, without } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';

interface BoundRule {
  readonly name: string;
  readonly condition: Term;
  /** Those that it looks at. */
  readonly columns: readonly string[];
}

export interface ValidateStage {
  readonly op: 'validate';
  readonly rules: readonly BoundRule[];
  readonly skips: boolean;
  readonly maxRejects: number;
}

/** A row that broke a rule, as a task reports it. */
export interface InvalidRow {
  /** Among the task's input rows. */
  readonly row: number;
  readonly column: string | undefined;
  readonly reason: string;
  /** Undefined if the row ends the run. */
  readonly text: string | undefined;
  readonly maxRejects: number;
}

/** One of a batch's rows as its file has it. */
export type TextOfRow = (row: number) => string;

export interface RejectSink {
  /** Of one of the task's input rows, if its source has that at hand. */
  sourceText(row: number): string | undefined;
  reject(row: InvalidRow): void;
}

const SHOWN_VALUES = 4;

const isMissing = (kernel: QueryKernel, { valid }: Col, row: number): boolean =>
  valid !== 0 && kernel.bytes[valid + row] === 0;

function reasonOf(kernel: QueryKernel, frame: Frame, { name, columns }: BoundRule, row: number): string {
  const values = columns.slice(0, SHOWN_VALUES).map((column) => {
    const col = colIn(frame, column);
    return `${quoted(column)} is ${isMissing(kernel, col, row) ? 'null' : valueText(kernel, col, row)}`;
  });
  return `the rule ${quoted(name)} is broken${values.length > 0 ? `: ${values.join(', ')}` : ''}`;
}

/** Every value is a string, so that whoever parses it loses no digit. */
function rowAsJson(kernel: QueryKernel, frame: Frame, row: number): string {
  const members = Array.from(frame.columns, ([name, { get }]) => {
    const col = get();
    const text = isMissing(kernel, col, row)
      ? null
      : (isString(col.type) ? textAt : valueText)(kernel, col, row);
    return `${JSON.stringify(name)}:${JSON.stringify(text)}`;
  });
  return `{${members.join(',')}}`;
}

/** Gives the rows that keep every rule. A rule sees only those that kept the rules before it, so one can guard the next. */
export function validFrame(kernel: QueryKernel, stage: ValidateStage, frame: Frame, sink: RejectSink): Frame {
  const { skips, maxRejects } = stage;
  const broken: [row: number, BoundRule][] = [];
  let kept = 0;
  for (const each of stage.rules) {
    const { values, valid } = new Evaluator(kernel, frame, kept).evaluate(each.condition);
    const isFalse = without(kernel, both(kernel, kept, valid, frame.length), values, frame.length);
    const rows = listRows(kernel, isFalse, frame.length);
    if (rows.length === 0) continue;
    for (let at = 0; at < (skips ? rows.length : 1); at++) broken.push([rowAt(kernel, rows, at), each]);
    kept = without(kernel, kept, isFalse, frame.length);
  }
  for (const [at, each] of broken.sort(([a], [b]) => a - b)) {
    const row = frame.sourceRow(at);
    const text = skips ? (sink.sourceText(row) ?? rowAsJson(kernel, frame, at)) : undefined;
    sink.reject({
      row,
      column: each.columns[0],
      reason: reasonOf(kernel, frame, each, at),
      text,
      maxRejects,
    });
  }
  return kept ? keepRows(kernel, frame, kept) : frame;
}
