import { asNumber, checkValue, plural, rule, StridaError } from '@strida/runtime';

const ROW_NUMBER = { ...rule.integer(-Infinity), expects: 'a whole number' };

/** Finds which of a table's batches, or of a column's vectors, holds a row. */
export class RowIndex {
  readonly length: number;
  private readonly firstRows: number[] = [];

  constructor(pieces: readonly { readonly length: number }[]) {
    let length = 0;
    for (const piece of pieces) {
      this.firstRows.push(length);
      length += piece.length;
    }
    this.length = length;
  }

  find(given: number | bigint): { piece: number; offset: number } {
    const row = asNumber(given);
    checkValue('The row', row, ROW_NUMBER);
    if (row < 0 || row >= this.length) {
      const message = `There is no row ${row} among ${plural(this.length, 'row')}. Rows are counted from 0.`;
      throw new StridaError('OUT_OF_RANGE', message);
    }
    let low = 0;
    let high = this.firstRows.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.firstRows[middle] <= row) low = middle;
      else high = middle - 1;
    }
    return { piece: low, offset: row - this.firstRows[low] };
  }

  /** Where a bound of `slice` falls, as for an array. */
  resolve(name: string, given: number | bigint): number {
    const bound = asNumber(given);
    if (Math.abs(bound) !== Infinity) checkValue(name, bound, ROW_NUMBER);
    return bound < 0 ? Math.max(this.length + bound, 0) : Math.min(bound, this.length);
  }
}
