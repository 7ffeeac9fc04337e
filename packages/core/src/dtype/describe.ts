import { invalidArgument } from '@strida/runtime';
import { isNumeric, type DtypeFacts } from './kinds.ts';
import { isPackedRecord } from './layout.ts';

/** A dtype as a list of `[name, format, shape?]`, the form that an npy header holds. */
export type Descr = ([string, string | Descr] | [string, string | Descr, number[]])[];

export function descrOf(type: DtypeFacts): Descr {
  if (!type.names) return [['', type.str]];
  const entries: Descr = [];
  let end = 0;
  for (const { name, dtype, offset } of type.fieldList) {
    if (offset < end)
      throw invalidArgument(
        'A dtype with overlapping or out-of-order fields has no descr. Use repackFields first.',
      );
    if (offset > end) entries.push(['', `|V${offset - end}`]);
    const format = dtype.base.names ? descrOf(dtype.base) : dtype.base.str;
    entries.push(dtype.subdtype ? [name, format, [...dtype.shape]] : [name, format]);
    end = offset + dtype.itemsize;
  }
  if (type.itemsize > end) entries.push(['', `|V${type.itemsize - end}`]);
  return entries;
}

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\', ' ': ' ' };

/** Text as Python's `repr` quotes it. */
export function pythonString(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/[\p{C}\p{Z}\\]/gu, (character) => {
    const code = character.codePointAt(0) as number;
    const [letter, digits] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
    return ESCAPES[character] ?? `\\${letter}${code.toString(16).padStart(digits, '0')}`;
  });
  return `${quote}${body.replaceAll(quote, `\\${quote}`)}${quote}`;
}

/** `()`, `(3,)`, `(2, 3)`. */
export function pythonTuple(items: readonly (string | number)[]): string {
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
}

function recordText(type: DtypeFacts, sayAligned: boolean): string {
  const { fieldList } = type;
  const aligned = sayAligned && type.isalignedstruct;
  if (!aligned && isPackedRecord(type)) {
    const entries = fieldList.map(
      ({ name, dtype }) =>
        `(${pythonString(name)}, ${shortText(dtype.base)}${dtype.subdtype ? `, ${pythonTuple(dtype.shape)}` : ''})`,
    );
    return `[${entries.join(', ')}]`;
  }
  const names = fieldList.map((field) => pythonString(field.name)).join(', ');
  const formats = fieldList.map((field) => shortText(field.dtype)).join(', ');
  const offsets = fieldList.map((field) => field.offset).join(', ');
  const rest = `'itemsize': ${type.itemsize}${aligned ? ", 'aligned': True" : ''}`;
  return `{'names': [${names}], 'formats': [${formats}], 'offsets': [${offsets}], ${rest}}`;
}

function shortText(type: DtypeFacts): string {
  if (type.names) return recordText(type, false);
  if (type.subdtype) return `(${shortText(type.base)}, ${pythonTuple(type.shape)})`;
  if (type.kind === 'b') return "'?'";
  return `'${(type.itemsize === 0 ? type.str.slice(0, -1) : type.str).replace('|', '')}'`;
}

export function strOf(type: DtypeFacts): string {
  if (type.names) return recordText(type, true);
  if (type.subdtype) return shortText(type);
  return 'SUV'.includes(type.kind) || !type.isnative ? type.str : type.name;
}

export function reprOf(type: DtypeFacts): string {
  const byName = isNumeric(type) && type.isnative;
  return `dtype(${byName ? `'${type.name}'` : shortText(type)}${type.isalignedstruct ? ', align=True' : ''})`;
}
