import { col, type Query, type Table } from '../../dist/index.js';
import { randomTerm } from './random-expressions.ts';
import { inBatches, randomPlain, toTable, type Plain, type Random } from './random-tables.ts';
import * as reference from './reference-operators.ts';
import { Approximate, Fault, isNumber, TYPES, type Types } from './reference-values.ts';

/** One verb: in words, on a query, and its result by the reference. */
interface Step {
  text: string;
  apply(query: Query | Table): Query | Table;
  result: Plain;
}

interface Draw {
  random: Random;
  input: Plain;
  /** The columns that later steps may depend on: those known to the last bit. */
  exact: Types;
  /** One to `most` of the exact columns. */
  some(most: number): string[];
  /** A name that no column has yet. */
  fresh: string;
}

function filter({ random, input, exact }: Draw): Step {
  const { text, expr, of } = randomTerm(random, exact, ['bool'], 2);
  const result = { ...input, rows: input.rows.filter(of) };
  return { text: `filter(${text})`, apply: (query) => query.filter(expr), result };
}

function withColumn({ random, input, exact, some, fresh }: Draw): Step {
  const { type, text, expr, of } = randomTerm(random, exact, TYPES, 2);
  const name = random.pick([fresh, ...some(1)]);
  return {
    text: `withColumns({ ${name}: ${text} })`,
    apply: (query) => query.withColumns({ [name]: expr }),
    result: {
      types: { ...input.types, [name]: type },
      rows: input.rows.map((row) => ({ ...row, [name]: of(row) })),
    },
  };
}

function group({ random, input, exact, some, fresh }: Draw): Step {
  const keys = random.fraction() < 0.2 ? [] : some(3);
  const wanted: Record<string, [reference.Aggregate, string]> = {};
  for (const [at, column] of some(6).entries()) {
    const names = [...reference.AGGREGATES, ...(isNumber(exact[column]) ? reference.NUMBER_AGGREGATES : [])];
    wanted[`${fresh}_${at}`] = [random.pick(names), column];
  }
  const named = Object.fromEntries(
    Object.entries(wanted).map(([as, [name, column]]) => [as, col(column)[name]()]),
  );
  return {
    text: `groupBy(${keys}).agg(${JSON.stringify(wanted)})`,
    apply: (query) => (keys.length > 0 ? query.groupBy(...keys).agg(named) : query.agg(named)),
    result: reference.groupBy(input, keys, wanted),
  };
}

function sort({ random, input, some }: Draw): Step {
  const keys = some(3);
  const descending = keys.map(() => random.fraction() < 0.5);
  const limit = random.pick([undefined, undefined, 1, 10]);
  const { types, rows } = reference.sort(input, keys, descending);
  return {
    text: `sort(${keys}; ${descending}), limit ${limit}`,
    apply: (query) =>
      limit ? query.sort(keys, { descending }).limit(limit) : query.sort(keys, { descending }),
    result: { types, rows: rows.slice(0, limit) },
  };
}

function join({ random, input, exact, some, fresh }: Draw): Step {
  const [on, how, suffix] = [some(2), random.pick(reference.JOINS), `_${fresh}`];
  const source = randomPlain(random, random.pick([0, 1, 6, 20]));
  // The last of these clashes with a left column, unless it is a key.
  const types = {
    ...Object.fromEntries([...on, ...some(1)].map((name) => [name, exact[name]])),
    [fresh]: 'string',
  } as Types;
  const rows = source.rows.map((row) =>
    Object.fromEntries(Object.keys(types).map((name) => [name, row[types[name]]])),
  );
  const right = inBatches(toTable({ types, rows }), random.pick([3, 100]));
  return {
    text: `join(${rows.length} rows, ${how} on ${on})`,
    apply: (query) => query.join(right, { on, how, suffix }),
    result: reference.join(input, { types, rows }, on, how, suffix),
  };
}

const VERBS: ((draw: Draw) => Step)[] = [
  ...[filter, withColumn, group, sort, join].flatMap((verb) => [verb, verb]),
  ({ input, some }) => {
    const keys = some(3);
    return {
      text: `unique(${keys})`,
      apply: (query) => query.unique(...keys),
      result: reference.unique(input, keys),
    };
  },
  ({ input, some }) => {
    const names = some(2);
    const rows = input.rows.filter((row) => names.every((name) => row[name] !== null));
    return {
      text: `dropNulls(${names})`,
      apply: (query) => query.dropNulls(...names),
      result: { ...input, rows },
    };
  },
  ({ input, some }) => {
    const names = some(8);
    return {
      text: `select(${names})`,
      apply: (query) => query.select(...names),
      result: reference.select(input, names),
    };
  },
  ({ random, input }) => {
    const limit = random.pick([0, 1, 9, 70]);
    const result = { ...input, rows: input.rows.slice(0, limit) };
    return { text: `limit(${limit})`, apply: (query) => query.limit(limit), result };
  },
];

/** A chain of verbs. One that would fail is left out, since the engine may never compute the row at fault. */
export function randomPlan(random: Random, source: Plain, length: number): Step {
  const steps: Step[] = [];
  let input = source;
  while (steps.length < length) {
    const { types, rows } = input;
    const names = Object.keys(types).filter((name) => !rows.some((row) => row[name] instanceof Approximate));
    if (names.length === 0) break;
    const exact = Object.fromEntries(names.map((name) => [name, types[name]]));
    const some = (most: number): string[] => [
      ...new Set(Array.from({ length: random.integer(1, most) }, () => random.pick(names))),
    ];
    try {
      steps.push(random.pick(VERBS)({ random, input, exact, some, fresh: `step${steps.length}` }));
      input = steps.at(-1)!.result;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
  }
  return {
    text: steps.map(({ text }) => text).join(' → '),
    apply: (query) => steps.reduce((built, step) => step.apply(built), query),
    result: input,
  };
}
