import {
  joinedNotes,
  OR_SKIP,
  placedWarning,
  placeOfRow,
  RowIndex,
  skippedRowsWarning,
  type Batch,
  type Notes,
  type Reject,
  type Warning,
} from '@strida/columns';
import { plural, StridaError, type Place } from '@strida/runtime';
import type { InvalidRow } from '../pipeline/validate-stage.ts';

/** Finds where one of a task's input rows is, as far as that is known. A file without lines gives its own `row`. */
export type PlaceOfRow = (row: number) => Place & { readonly row?: number };

export function placesInBatches(batches: readonly Batch[]): PlaceOfRow {
  let index: RowIndex | undefined;
  return (row) => {
    const { piece, offset } = (index ??= new RowIndex(batches)).find(row);
    return placeOfRow(batches[piece].origin, offset);
  };
}

/** Adds a task's invalid rows to `rejects`, and throws at one that ends the run. */
export function addRejects(
  rejects: Reject[],
  rows: readonly InvalidRow[],
  rowsBefore: number,
  placeOf: PlaceOfRow,
): void {
  let limit = Infinity;
  // Each `validate` of a plan has gone through a batch in turn.
  for (const { row, column, reason: cause, text, maxRejects } of rows.toSorted((a, b) => a.row - b.row)) {
    const { file, line, row: number = rowsBefore + row } = placeOf(row);
    const reason = line === undefined ? `${cause} (row ${number})` : cause;
    if (text === undefined)
      throw new StridaError('VALIDATION_FAILED', `${reason}. Mend the row, ${OR_SKIP}`, {
        file,
        line,
        column,
      });
    if (rejects.length >= (limit = Math.min(limit, maxRejects))) {
      const message = `more than ${plural(limit, 'row')} are bad; here ${reason}. Check the rules, or raise the maxRejects option of validate.`;
      throw new StridaError('LIMIT_EXCEEDED', message, { file, line });
    }
    rejects.push({ file: file ?? null, line: line ?? null, column: column ?? null, reason, text });
  }
}

/** The sources' notes with the rows that `validate` left out, all in the order of the files and their lines. */
export function withRejects(
  notes: Required<Notes>,
  invalid: Required<Notes>,
  paths: readonly string[],
): Required<Notes> {
  const { warnings, rejects: all } = joinedNotes([notes, invalid]);
  if (invalid.rejects.length === 0) return { warnings, rejects: all };
  const files = [...new Set([...paths, ...all.map(({ file }) => file)])];
  const ranks = new Map(files.map((file, rank) => [file, rank]));
  const lineOf = ({ line }: Reject): number => line ?? Number.MAX_SAFE_INTEGER;
  return {
    warnings,
    rejects: all.toSorted((a, b) => ranks.get(a.file)! - ranks.get(b.file)! || lineOf(a) - lineOf(b)),
  };
}

export function rejectWarnings(invalid: readonly Reject[]): Warning[] {
  return invalid.length > 0 ? [placedWarning(skippedRowsWarning(invalid[0], invalid.length))] : [];
}
