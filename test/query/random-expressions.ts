// Each random expression comes with its meaning: a function of one row.
import { inspect } from 'node:util';
import { coalesce, greatest, least, col, lit, when, type ColumnType, type Expr } from '../../dist/index.js';
import { randomValue, type Random } from './random-tables.ts';
import {
  asInteger,
  castNumber,
  commonType,
  compare,
  Fault,
  isInteger,
  isNumber,
} from './reference-values.ts';
import {
  INTEGERS,
  NUMBERS,
  outward,
  TIMES,
  TYPES,
  type Row,
  type Types,
  type Value,
} from './reference-values.ts';

/* eslint-disable @typescript-eslint/no-explicit-any -- types are drawn at run time */
export interface Term {
  type: ColumnType;
  text: string;
  /** The expression, or a bare value in the place of a literal. */
  expr: any;
  of(row: Row): any;
}

interface Draw {
  random: Random;
  /** A smaller expression of one of these types. */
  term(types: readonly ColumnType[]): Term;
  /** A smaller expression or a bare value, of the type. */
  operand(type: ColumnType): Term;
}

const bare = (type: ColumnType, value: Value): Term => ({
  type,
  text: inspect(value),
  expr: outward(value),
  of: () => value,
});

/** A method that sees nulls. */
function call(name: string, type: ColumnType, terms: Term[], meaning: (...values: any[]) => Value): Term {
  const [first, ...rest] = terms;
  return {
    type,
    text: `${first.text}.${name}(${rest.map(({ text }) => text).join(', ')})`,
    expr: first.expr[name](...rest.map(({ expr }) => expr)),
    of: (row) => meaning(...terms.map((term) => term.of(row))),
  };
}

/** A method that gives null for any null. */
const strict: typeof call = (name, type, terms, meaning) =>
  call(name, type, terms, (...values) => (values.includes(null) ? null : meaning(...values)));

const ARITHMETIC: Record<string, (a: any, b: any) => any> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  mod: (a, b) => (b === 0n ? null : a % b),
};
const COMPARISONS: Record<string, number[]> = {
  eq: [0],
  ne: [-1, 1],
  lt: [-1],
  le: [-1, 0],
  gt: [1],
  ge: [0, 1],
};
const TEXT_TESTS = { contains: 'includes', startsWith: 'startsWith', endsWith: 'endsWith' };
const TEXT_CHANGES = { trim: 'trim', lower: 'toLowerCase', upper: 'toUpperCase' };
const TIME_PARTS: Record<string, (time: Date) => number> = {
  year: (time) => time.getUTCFullYear(),
  month: (time) => time.getUTCMonth() + 1,
  day: (time) => time.getUTCDate(),
  hour: (time) => time.getUTCHours(),
};
const WIDE_NUMBERS = [...INTEGERS, 'float64'] as const;

const and = (a: Value, b: Value): Value => (a === false || b === false ? false : a && b && true);
const not = (a: Value): Value => (a === null ? null : !a);
const or = (a: Value, b: Value): Value => not(and(not(a), not(b)));
const holds = (name: string, a: Value, b: Value): Value =>
  a === null || b === null ? null : COMPARISONS[name].includes(compare(a, b));

function arithmetic({ random, term }: Draw): Term {
  const [name, apply] = random.pick(Object.entries(ARITHMETIC));
  const a = term(WIDE_NUMBERS);
  const b = random.pick([
    () => term(WIDE_NUMBERS),
    () => bare(a.type, random.integer(0, 3)),
    () => bare('float64', 1.5),
  ])();
  const type = commonType(a.type, b.type);
  // Each operand is cast first, which a uint64 beside a signed type may not survive.
  const met = (operand: Term): Term => ({
    ...operand,
    of: (row) => (operand.of(row) === null ? null : castNumber(operand.of(row), type)),
  });
  return strict(name, type, [met(a), met(b)], (x, y) => {
    if (!isInteger(type)) return apply(Number(x), Number(y));
    const whole = apply(BigInt(x), BigInt(y));
    return whole === null ? null : asInteger(whole, type);
  });
}

function cast({ random, term }: Draw): Term {
  const [a, type] = [term(NUMBERS), random.pick(WIDE_NUMBERS)];
  if (random.fraction() < 0.3) return strict('cast', type, [a, bare('string', type)], castNumber);
  const options = bare('string', { onError: 'null' } as never);
  return strict('cast', type, [a, bare('string', type), options], (value) => {
    try {
      return castNumber(value, type);
    } catch (error) {
      if (error instanceof Fault) return null;
      throw error;
    }
  });
}

function choiceOfMany({ random, term }: Draw): Term {
  const [make, first] = [random.pick([coalesce, least, greatest]), term(TYPES)];
  const terms = [first, ...Array.from({ length: random.integer(0, 4) }, () => term([first.type]))];
  const better = (a: Value, b: Value): Value =>
    a === null || holds(make === least ? 'lt' : 'gt', b, a) ? b : a;
  return {
    type: first.type,
    text: `${make.name}(${terms.map(({ text }) => text).join(', ')})`,
    expr: make(...terms.map(({ expr }) => expr)),
    of: (row) =>
      terms.reduce((kept, { of }) => (make === coalesce ? (kept ?? of(row)) : better(kept, of(row))), null),
  };
}

const MAKERS: ((draw: Draw) => Term)[] = [
  arithmetic,
  arithmetic,
  cast,
  ({ term }) => strict('div', 'float64', [term(NUMBERS), term(NUMBERS)], (a, b) => Number(a) / Number(b)),
  ({ term }) => {
    const a = term(NUMBERS);
    const whole = (value: bigint): Value => asInteger(value < 0 ? -value : value, a.type);
    return strict('abs', a.type, [a], (value) =>
      isInteger(a.type) ? whole(BigInt(value)) : Math.abs(value),
    );
  },
  ({ term }) =>
    strict('round', 'float64', [term(['float64'])], (a) => Math.sign(a) * Math.round(Math.abs(a))),
  ({ random, term }) => {
    const [name, a] = [random.pick(['floor', 'ceil'] as const), term(NUMBERS)];
    return strict(name, a.type, [a], (value) => (isInteger(a.type) ? value : Math[name](value)));
  },
  ({ term }) => strict('sqrt', 'float64', [term(NUMBERS)], (a) => Math.sqrt(Number(a))),
  choiceOfMany,
  ({ term }) => {
    const a = term(TYPES);
    return call('clip', a.type, [a, term([a.type]), term([a.type])], (x, low, high) => {
      const raised = holds('lt', x, low) ? low : x;
      return holds('gt', raised, high) && !Number.isNaN(raised) ? high : raised;
    });
  },
  ({ random, term, operand }) => {
    const [name, a] = [random.pick(Object.keys(COMPARISONS)), term(TYPES)];
    const b = operand(isNumber(a.type) && a.type !== 'float32' ? random.pick(NUMBERS) : a.type);
    return call(name, 'bool', [a, b], (x, y) => holds(name, x, y));
  },
  ({ term, operand }) => {
    const a = term(TYPES);
    const terms = [a, operand(a.type), operand(a.type)];
    return call('between', 'bool', terms, (x, low, high) => and(holds('ge', x, low), holds('le', x, high)));
  },
  ({ random, term }) => {
    const a = term(TYPES);
    const list: Value[] = Array.from({ length: random.pick([1, 3, 12]) }, () => randomValue(random, a.type));
    if (random.fraction() < 0.3) list.push(null);
    const terms = [a, bare(a.type, list as never)];
    return call('isIn', 'bool', terms, (value) => list.map((item) => holds('eq', value, item)).reduce(or));
  },
  ({ term }) => call('isNull', 'bool', [term(TYPES)], (a) => a === null),
  ({ term }) => call('isNotNull', 'bool', [term(TYPES)], (a) => a !== null),
  ({ term, operand }) => call('and', 'bool', [term(['bool']), operand('bool')], and),
  ({ term, operand }) => call('or', 'bool', [term(['bool']), operand('bool')], or),
  ({ term }) => call('not', 'bool', [term(['bool'])], not),
  ({ random, term }) => {
    const a = term(TYPES);
    const b = random.fraction() < 0.5 ? term([a.type]) : bare(a.type, randomValue(random, a.type, 0));
    return call('fillNull', a.type, [a, b], (x, y) => x ?? y);
  },
  ({ term, operand }) => {
    const a = term(TYPES);
    return call('nullIf', a.type, [a, operand(a.type)], (x, y) => (holds('eq', x, y) ? null : x));
  },
  ({ random, term }) => {
    const [condition, yes] = [term(['bool']), term(TYPES)];
    const no = random.fraction() < 0.7 ? term([yes.type]) : bare(yes.type, null);
    return {
      type: yes.type,
      text: `when(${condition.text}, ${yes.text}, ${no.text})`,
      expr: when(condition.expr, yes.expr, no.expr),
      of: (row) => (condition.of(row) ? yes : no).of(row),
    };
  },
  ({ random, term }) => {
    const [name, method] = random.pick(Object.entries(TEXT_TESTS));
    const part = bare('string', randomValue(random, 'string'));
    return strict(name, 'bool', [term(['string']), part], (text, wanted) => text[method](wanted));
  },
  ({ random, term }) => {
    const [name, method] = random.pick(Object.entries(TEXT_CHANGES));
    return strict(name, 'string', [term(['string'])], (text) => text[method]());
  },
  ({ term }) => strict('length', 'uint32', [term(['string'])], (text) => [...text].length),
  ({ random, term }) => {
    const [name, part] = random.pick(Object.entries(TIME_PARTS));
    return strict(name, 'int32', [term(name === 'hour' ? TIMES.slice(1) : TIMES)], part);
  },
];

export function columnTerm(name: string, type: ColumnType): Term {
  return { type, text: `col('${name}')`, expr: col(name), of: (row) => row[name] };
}

/** An expression over `columns` of one of the `wanted` types, at most `depth` calls deep. */
export function randomTerm(
  random: Random,
  columns: Types,
  wanted: readonly ColumnType[],
  depth: number,
): Term {
  const term = (types: readonly ColumnType[]): Term =>
    randomTerm(random, columns, types, random.integer(0, depth - 1));
  const operand = (type: ColumnType): Term =>
    random.fraction() < 0.5 ? term([type]) : bare(type, randomValue(random, type));
  for (let attempt = 0; depth > 0 && attempt < 6; attempt++) {
    const made = random.pick(MAKERS)({ random, term, operand });
    if (wanted.includes(made.type)) return made;
  }
  const names = Object.keys(columns).filter((name) => wanted.includes(columns[name]));
  const name = random.pick(names);
  if (name !== undefined) return columnTerm(name, columns[name]);
  const type = random.pick(wanted);
  const expr: Expr = lit(null).cast(type);
  return { type, text: `lit(null).cast('${type}')`, expr, of: () => null };
}
