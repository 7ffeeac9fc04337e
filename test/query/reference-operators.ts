// The operators, a row at a time.
import type { ColumnType } from '../../dist/index.js';
import type { Plain } from './random-tables.ts';
import {
  Approximate,
  asInteger,
  compare,
  isInteger,
  keyOf,
  type Row,
  type Value,
} from './reference-values.ts';

export const AGGREGATES = ['count', 'nUnique', 'min', 'max', 'first', 'last'] as const;
export const NUMBER_AGGREGATES = ['sum', 'mean', 'std', 'variance', 'median'] as const;
export const JOINS = ['inner', 'left', 'full', 'semi', 'anti'] as const;
export type Aggregate = (typeof AGGREGATES)[number] | (typeof NUMBER_AGGREGATES)[number];

const cellsOf = (row: Row, names: string[]): Value[] => names.map((name) => row[name] as Value);
const mapNames = <Item>(names: string[], item: (name: string) => Item): Record<string, Item> =>
  Object.fromEntries(names.map((name) => [name, item(name)]));

function groupRows(rows: Row[], keys: string[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = keyOf(cellsOf(row, keys));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(row);
  }
  return groups;
}

function aggregateType(name: Aggregate, type: ColumnType): ColumnType {
  if (name === 'count' || name === 'nUnique') return 'uint32';
  if (name === 'sum' && isInteger(type)) return type.startsWith('u') ? 'uint64' : 'int64';
  return (NUMBER_AGGREGATES as readonly string[]).includes(name) ? 'float64' : type;
}

function floatAggregate(name: Aggregate, numbers: number[]): number | null {
  const { length } = numbers;
  const sum = numbers.reduce((a, b) => a + b);
  if (name === 'sum') return sum;
  if (name === 'mean') return sum / length;
  if (name === 'median') {
    numbers.sort(compare);
    return (numbers[(length - 1) >> 1] + numbers[length >> 1]) / 2;
  }
  const squares = numbers.reduce((total, number) => total + (number - sum / length) ** 2, 0);
  if (length < 2) return null;
  return name === 'variance' ? squares / (length - 1) : Math.sqrt(squares / (length - 1));
}

function aggregate(name: Aggregate, type: ColumnType, cells: Value[]): Row[string] {
  if (name === 'first' || name === 'last') return cells.at(name === 'first' ? 0 : -1) ?? null;
  const values = cells.filter((cell) => cell !== null);
  if (name === 'count') return values.length;
  if (name === 'nUnique') return new Set(values.map((value) => keyOf([value]))).size;
  if (values.length === 0) return null;
  if (name === 'min') return values.reduce((a, b) => (compare(b, a) < 0 ? b : a));
  if (name === 'max') return values.reduce((a, b) => (compare(b, a) > 0 ? b : a));
  if (name === 'sum' && isInteger(type)) {
    const total = (values as bigint[]).reduce((sum, value) => sum + BigInt(value), 0n);
    return asInteger(total, aggregateType(name, type));
  }
  const numbers = values.map(Number);
  const result = floatAggregate(name, numbers);
  if (result === null) return null;
  const scale =
    name === 'median' ? Math.abs(result) : numbers.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  // A variance is in the square of the values' unit.
  const unit = name === 'variance' ? scale ** 2 : scale;
  return new Approximate(result, unit * numbers.length * 1e-14);
}

/** With no keys there is one group, even of no rows. `wanted` maps a new name to a function and its column. */
export function groupBy(
  { types, rows }: Plain,
  keys: string[],
  wanted: Record<string, [Aggregate, string]>,
): Plain {
  const names = Object.keys(wanted);
  const groups = keys.length > 0 ? [...groupRows(rows, keys).values()] : [rows];
  const resultOf = (group: Row[], [name, column]: [Aggregate, string]): Row[string] =>
    aggregate(
      name,
      types[column],
      group.map((row) => row[column] as Value),
    );
  return {
    types: {
      ...mapNames(keys, (key) => types[key]),
      ...mapNames(names, (name) => aggregateType(wanted[name][0], types[wanted[name][1]])),
    },
    rows: groups.map((group) => ({
      ...mapNames(keys, (key) => group[0][key]),
      ...mapNames(names, (name) => resultOf(group, wanted[name])),
    })),
  };
}

export function select({ types, rows }: Plain, names: string[]): Plain {
  return {
    types: mapNames(names, (name) => types[name]),
    rows: rows.map((row) => mapNames(names, (name) => row[name])),
  };
}

export function unique({ types, rows }: Plain, keys: string[]): Plain {
  return { types, rows: [...groupRows(rows, keys).values()].map(([first]) => first) };
}

export function sort({ types, rows }: Plain, keys: string[], descending: boolean[]): Plain {
  function order(a: Row, b: Row): number {
    for (const [at, key] of keys.entries()) {
      const [x, y] = [a[key] as Value, b[key] as Value];
      const sign = descending[at] ? -1 : 1;
      const found = x === null || y === null ? Number(x === null) - Number(y === null) : sign * compare(x, y);
      if (found !== 0) return found;
    }
    return 0;
  }
  return { types, rows: [...rows].sort(order) };
}

export function join(
  left: Plain,
  right: Plain,
  on: string[],
  how: (typeof JOINS)[number],
  suffix = '_right',
): Plain {
  const groups = groupRows(right.rows, on);
  const matchesOf = (row: Row): Row[] =>
    cellsOf(row, on).includes(null) ? [] : (groups.get(keyOf(cellsOf(row, on))) ?? []);
  if (how === 'semi' || how === 'anti') {
    return {
      types: left.types,
      rows: left.rows.filter((row) => matchesOf(row).length > 0 === (how === 'semi')),
    };
  }
  const added = Object.keys(right.types).filter((name) => !on.includes(name));
  const renamed = <Item>(item: (name: string) => Item): Record<string, Item> =>
    Object.fromEntries(added.map((name) => [name in left.types ? name + suffix : name, item(name)]));
  const pair = (a: Row, b?: Row): Row => ({ ...a, ...renamed((name) => b?.[name] ?? null) });

  const matched = new Set<Row>();
  const rows = left.rows.flatMap((row) => {
    const matches = matchesOf(row);
    for (const match of matches) matched.add(match);
    return matches.length === 0 && how !== 'inner' ? [pair(row)] : matches.map((match) => pair(row, match));
  });
  for (const row of how === 'full' ? right.rows : []) {
    if (matched.has(row)) continue;
    rows.push(
      pair(
        mapNames(Object.keys(left.types), (name) => (on.includes(name) ? row[name] : null)),
        row,
      ),
    );
  }
  return { types: { ...left.types, ...renamed((name) => right.types[name]) }, rows };
}
