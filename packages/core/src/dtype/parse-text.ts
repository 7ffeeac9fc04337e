import { invalidArgument, quoted, suggestion, type StridaError } from '@strida/runtime';
import { UNITS } from './datetime.ts';
import type { DtypeKind } from './kinds.ts';
import { checkItemsize, checkLimit, MAX_FIELDS } from './layout.ts';

export interface ScalarParts {
  kind: DtypeKind;
  itemsize: number;
  bigEndian?: boolean;
  unit?: string;
}

/** One of the items between a text's commas. Its shape is empty unless it is a sub-array. */
interface TextItem {
  scalar: ScalarParts;
  shape: number[];
}

// prettier-ignore
const ALIASES = new Map(Object.entries({
  '?': 'b1', b: 'i1', B: 'u1', h: 'i2', H: 'u2', i: 'i4', I: 'u4', l: 'i8', L: 'u8', q: 'i8', Q: 'u8',
  p: 'i8', P: 'u8', e: 'f2', f: 'f4', d: 'f8', c: 'S1', M: 'M8',
  bool: 'b1', int8: 'i1', int16: 'i2', int32: 'i4', int64: 'i8', uint8: 'u1', uint16: 'u2', uint32: 'u4',
  uint64: 'u8', float16: 'f2', float32: 'f4', float64: 'f8', int: 'i8', uint: 'u8', float: 'f8',
  intp: 'i8', uintp: 'u8', intc: 'i4', uintc: 'u4', byte: 'i1', ubyte: 'u1', short: 'i2', ushort: 'u2',
  long: 'i8', ulong: 'u8', half: 'f2', single: 'f4', double: 'f8', str: 'U', bytes: 'S', void: 'V',
}));

export function objectDtypeError(): StridaError {
  return invalidArgument(
    "The object dtype cannot live in shared memory. Use datetime64 for dates (such as 'datetime64[ms]') and U for text (such as 'U20').",
  );
}

function unknownDtype(text: string): StridaError {
  const names = [...ALIASES.keys()].filter((name) => name.length > 1);
  const hint = /^[a-z]{4}/i.test(text) ? suggestion(text, names) : '';
  return invalidArgument(
    `There is no dtype ${quoted(text)}. ${hint.startsWith('Did') ? hint : "Use bool, i1 to i8, u1 to u8, f2, f4, f8, S, U, V or datetime64, such as 'f4' or 'U10'."}`,
  );
}

function parseScalar(text: string, bigEndian: boolean): ScalarParts {
  if (/^(O[48]?|object_?)$/.test(text)) throw objectDtypeError();
  const code = ALIASES.get(text) ?? text;
  if (/^(b1|[iu][1248]|f[248])$/.test(code))
    return { kind: code[0] as DtypeKind, itemsize: Number(code[1]), bigEndian };
  if (/^[SUV]\d*$/.test(code)) {
    const itemsize = Number(code.slice(1)) * (code[0] === 'U' ? 4 : 1);
    checkItemsize(itemsize);
    return { kind: code[0] as DtypeKind, itemsize, bigEndian };
  }
  const date = /^(?:M8|datetime64)(?:\[(\w+)\])?$/.exec(code);
  if (!date) throw unknownDtype(text);
  const unit = date.at(1) ?? '';
  if (unit !== '' && !UNITS.includes(unit))
    throw invalidArgument(`datetime64 has no unit ${quoted(unit)}. Choose from ${UNITS.join(', ')}.`);
  return { kind: 'M', itemsize: 8, unit, bigEndian };
}

function parseItem(text: string): TextItem {
  const parts = /^([<>=|]?)(\d+(?!\d)|\([\d, ]*\)|) *([<>=|]?)([A-Za-z?]\S*)$/.exec(text);
  if (!parts) throw unknownDtype(text);
  const [, before, repeat, after, code] = parts;
  if (before && after && (before === '>') !== (after === '>')) throw unknownDtype(text);
  const scalar = parseScalar(code, before === '>' || after === '>');
  if (scalar.itemsize === 0 && /^\d/.test(repeat))
    return { scalar: parseScalar(scalar.kind + repeat, scalar.bigEndian!), shape: [] };
  return { scalar, shape: (repeat.match(/\d+/g) ?? []).map(Number) };
}

function splitItems(text: string): string[] {
  const items: string[] = [];
  let start = 0;
  let inShape = false;
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === '(' || text[at] === ')') inShape = text[at] === '(';
    if (at < text.length && (inShape || text[at] !== ',')) continue;
    checkLimit('fields', items.push(text.slice(start, at).trim()), MAX_FIELDS);
    start = at + 1;
  }
  return items;
}

/** The items of text such as `'<f4'`, `'8f'` or `'3i4, 2f4'`. A comma makes a record. */
export function parseDtypeText(text: string): { items: TextItem[]; isRecord: boolean } {
  const items = splitItems(text);
  const isRecord = items.length > 1;
  if (isRecord && items.at(-1) === '') items.pop();
  return { items: items.map(parseItem), isRecord };
}
