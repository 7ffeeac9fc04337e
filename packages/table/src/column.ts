import {
  cellAt,
  cellReader,
  columnAsMaskedArray,
  columnAsNdArray,
  joinVectors,
  printColumn,
  RowIndex,
  type ArrayItem,
  type Cell,
  type ColumnType,
  type ColumnValues,
  type Field,
  type TypedArrays,
  type Vector,
} from '@strida/columns';
import type { MaskedArray, NDArray } from '@strida/core';
import { checkOptions, makeMethodsStrict, rule } from '@strida/runtime';
import { brandClass, stateUnder } from './brand.ts';

const BRAND = Symbol.for('strida.column');

interface ColumnState {
  readonly field: Field;
  readonly vectors: readonly Vector[];
  readonly index: RowIndex;
}

const stateOf = (column: object): ColumnState => stateUnder(BRAND, column);

// An array can be written to, so `T` in its type would keep a `Column<'int8'>` from serving as a `Column`. The calls that
// give one take the type from `this`.
/** One column of a table. It never changes, and a missing cell is null. */
export class Column<T extends ColumnType = ColumnType> {
  /** The column's name in its table. */
  readonly name: string;
  /** The type of every cell. */
  readonly type: T;
  /** The number of rows, missing ones included. */
  readonly length: number;
  /** The number of missing cells. NaN is a value. */
  readonly nullCount: number;

  private constructor(field: Field, vectors: readonly Vector[]) {
    const { name, type } = field;
    const index = new RowIndex(vectors);
    this.name = name;
    this.type = type as T;
    this.length = index.length;
    this.nullCount = vectors.reduce((sum, vector) => sum + vector.nullCount, 0);
    Object.freeze(
      Object.defineProperty(this, BRAND, { value: { field, vectors, index } satisfies ColumnState }),
    );
  }

  /** The cell in a row, counted from 0. Throws if there is no such row. */
  get(row: number | bigint): ColumnValues[T] | null {
    const { vectors, index } = stateOf(this);
    const { piece, offset } = index.find(row);
    return cellAt(vectors[piece], offset) as ColumnValues[T] | null;
  }

  /** Every cell, in a new array. */
  toArray(): (ColumnValues[T] | null)[] {
    const cells = new Array<Cell>(this.length);
    let at = 0;
    for (const vector of stateOf(this).vectors) {
      const read = cellReader(vector);
      for (let row = 0; row < vector.length; row++) cells[at++] = read(row);
    }
    return cells as (ColumnValues[T] | null)[];
  }

  /**
   * Every cell, in a new typed array: 0 or 1 for `bool`, days since 1970 for `date`, microseconds for
   * the timestamps. Throws for text, and for missing cells unless `fill` gives a value in their place.
   */
  toTypedArray(options: { fill?: ColumnValues[T] } = {}): TypedArrays[T] {
    checkOptions(options, { fill: rule.anything });
    return joinVectors(this, stateOf(this).vectors, options.fill) as TypedArrays[T];
  }

  /**
   * Every cell, in a new array of `strida/array`. A missing date or timestamp is NaT. Any other missing
   * cell is an error, unless `fill` gives a value in its place.
   */
  toNdArray<Own extends ColumnType>(
    this: Column<Own>,
    options: { fill?: ArrayItem<Own> } = {},
  ): NDArray<ArrayItem<Own>> {
    checkOptions(options, { fill: rule.anything });
    return columnAsNdArray(this, stateOf(this).vectors, options.fill) as NDArray<ArrayItem<Own>>;
  }

  /** Every cell, in a new masked array of `strida/array`. The missing cells are masked, so integers stay integers. */
  toMaskedArray<Own extends ColumnType>(this: Column<Own>): MaskedArray<ArrayItem<Own>> {
    return columnAsMaskedArray(this, stateOf(this).vectors) as MaskedArray<ArrayItem<Own>>;
  }

  /** Yields each cell in turn. */
  *[Symbol.iterator](): IterableIterator<ColumnValues[T] | null> {
    for (const vector of stateOf(this).vectors) {
      const read = cellReader(vector);
      for (let row = 0; row < vector.length; row++) yield read(row) as ColumnValues[T] | null;
    }
  }

  /** The name, the type and the first cells, as `console.log` shows them. */
  toString(): string {
    return printColumn(this, stateOf(this).vectors);
  }
}

brandClass(Column, BRAND);
makeMethodsStrict(Column.prototype, { toNdArray: 1, toTypedArray: 1 }, ['get']);

export function columnOf(field: Field, vectors: readonly Vector[]): Column {
  return Reflect.construct(Column, [field, vectors]) as Column;
}

export function vectorsOf(column: Column): readonly Vector[] {
  return stateOf(column).vectors;
}

export function fieldOfColumn(column: Column): Field {
  return stateOf(column).field;
}
