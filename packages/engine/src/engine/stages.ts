// The operators that work row by row. Each hands its frames on to the next.
import type { Field } from '@strida/columns';
import { fieldOf, type Term } from '../expr/term.ts';
import { Evaluator } from './evaluate.ts';
import { lazily, takeRows, type Frame, type Lazy } from './frame.ts';
import { joinFrame, type JoinStage } from './join-stage.ts';
import { listRows, trueRows } from './masks.ts';
import type { Workbench } from './workbench.ts';

export type Stage =
  | { readonly op: 'filter'; readonly condition: Term }
  | { readonly op: 'project'; readonly columns: readonly (readonly [name: string, Term])[] }
  | JoinStage;

export function fieldsOfProjection(columns: readonly (readonly [string, Term])[]): Field[] {
  return columns.map(([name, term]) => fieldOf(name, term));
}

export function keepRows(bench: Workbench, frame: Frame, mask: number): Frame {
  const rows = listRows(bench, mask, frame.length);
  return rows.length === frame.length ? frame : takeRows(bench, frame, rows);
}

export function runStage(bench: Workbench, stage: Stage, frame: Frame, emit: (frame: Frame) => void): void {
  if (stage.op === 'join') return joinFrame(bench, stage, frame, emit);
  const evaluator = new Evaluator(bench, frame);
  if (stage.op === 'filter')
    return emit(keepRows(bench, frame, trueRows(bench, evaluator.evaluate(stage.condition))));
  const columns = stage.columns.map(([name, term]): [string, Lazy] => {
    if (term.op === 'col') return [name, frame.columns.get(term.name!)!];
    // At once, so that whether it fails does not depend on what later stages do with it.
    const col = evaluator.evaluate(term);
    return [name, lazily(bench, () => col)];
  });
  emit({ ...frame, columns: new Map(columns) });
}
