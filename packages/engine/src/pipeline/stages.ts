// The operators that work row by row. Each hands its frames on to the next.
import type { Field } from '@strida/columns';
import { Evaluator } from '../expr/evaluate.ts';
import { fieldOf, type Term } from '../expr/term.ts';
import { keepRows, lazily, type Frame, type LazyCol } from '../kernel/frame.ts';
import { trueRows } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { joinFrame, type JoinStage } from './join-stage.ts';
import { validFrame, type RejectSink, type ValidateStage } from './validate-stage.ts';

export type Stage =
  | { readonly op: 'filter'; readonly condition: Term }
  | { readonly op: 'project'; readonly columns: readonly (readonly [name: string, Term])[] }
  | JoinStage
  | ValidateStage;

export function fieldsOfProjection(columns: readonly (readonly [string, Term])[]): Field[] {
  return columns.map(([name, term]) => fieldOf(name, term));
}

export function runStage(
  kernel: QueryKernel,
  stage: Stage,
  frame: Frame,
  emit: (frame: Frame) => void,
  rejects: RejectSink,
): void {
  if (stage.op === 'validate') return emit(validFrame(kernel, stage, frame, rejects));
  if (stage.op === 'join') return joinFrame(kernel, stage, frame, emit);
  const evaluator = new Evaluator(kernel, frame);
  if (stage.op === 'filter')
    return emit(keepRows(kernel, frame, trueRows(kernel, evaluator.evaluate(stage.condition))));
  const columns = stage.columns.map(([name, term]): [string, LazyCol] => {
    if (term.op === 'col') return [name, frame.columns.get(term.name!)!];
    // At once, so that whether it fails does not depend on what later stages do with it.
    const col = evaluator.evaluate(term);
    return [name, lazily(kernel, () => col)];
  });
  emit({ ...frame, columns: new Map(columns) });
}
