import type { Place } from '@strida/runtime';

/**
 * What some rows show of a column, beyond its type. It is plain JSON, and lies in a cluster's saved results.
 *
 * - `lostDigits`: a number whose digits do not come back from its double.
 * - `rounded`: a time with digits past the microsecond.
 * - `nulls`: the nulls of blocks that were sure to fit every probe.
 * - A number: the cells that do not fit the column's probe of that index.
 */
export interface OddCells {
  readonly column: number;
  readonly kind: 'lostDigits' | 'rounded' | 'nulls' | number;
  /** A chunk knows its row there, and the read makes a place of that. */
  readonly first?: Place & { readonly text: string; readonly row?: number };
  /** These are for a probe. */
  readonly misfits?: number;
  /** Of the cells that were parsed for it. */
  readonly fits?: number;
  readonly nulls?: number;
  readonly currency?: string;
  readonly hasFailed?: boolean;
}

/** Adds up odd cells, which must come in the order of their rows. How the rows were cut up makes no difference. */
export class OddCellTally {
  /** With those that have nothing odd. */
  rows = 0;
  /** For each kind, by column. */
  private readonly totals = new Map<OddCells['kind'], Map<number, OddCells>>();

  /** The kind `nulls`, by column. Most columns of a wide file have some, and an object for each would slow its read. */
  readonly nulls: number[] = [];

  get allButNulls(): OddCells[] {
    return [...this.totals.values()].flatMap((columns) => [...columns.values()]);
  }

  get all(): OddCells[] {
    const nulls = this.nulls.flatMap((nulls, column) =>
      nulls > 0 ? { column, kind: 'nulls' as const, nulls } : [],
    );
    return [...this.allButNulls, ...nulls];
  }

  addNulls(column: number, count: number): void {
    while (this.nulls.length <= column) this.nulls.push(0);
    this.nulls[column] += count;
  }

  of(column: number, kind: OddCells['kind']): OddCells | undefined {
    return this.totals.get(kind)?.get(column);
  }

  add(later: OddCells): void {
    const { column, kind } = later;
    if (kind === 'nulls') return this.addNulls(column, later.nulls!);
    if (!this.totals.has(kind)) this.totals.set(kind, new Map());
    const earlier = this.of(column, kind) ?? { column, kind };
    const currency = earlier.currency ?? later.currency;
    this.totals.get(kind)!.set(column, {
      column,
      kind,
      first: earlier.first ?? later.first,
      misfits: (earlier.misfits ?? 0) + (later.misfits ?? 0),
      fits: (earlier.fits ?? 0) + (later.fits ?? 0),
      nulls: (earlier.nulls ?? 0) + (later.nulls ?? 0),
      currency,
      hasFailed: earlier.hasFailed || later.hasFailed || currency !== (later.currency ?? currency),
    });
  }
}
