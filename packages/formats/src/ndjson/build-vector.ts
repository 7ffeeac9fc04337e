import {
  allocateValues,
  bitmapBytes,
  countBits,
  isAmountFormat,
  isDouble,
  isString,
  isTime,
  kindOf,
  misfitHint,
  setBit,
  spellingText,
  type ColumnType,
  type Spelling,
  type Vector,
} from '@strida/columns';
import { printable, quoted } from '@strida/runtime';
import { CellParser, parseStrings, type CellRules } from '../shared/cell-parser.ts';
import type { VectorMemory } from '../shared/vector-memory.ts';
import { CELL_WORDS, type KeyCells } from './index-lines.ts';
import { stringAt } from './json-cursor.ts';
import { LineFault } from './line-fault.ts';
import { JSON_VALUES } from './type-mapping.ts';
import { NUMBER_FLAGS, STRING_FLAGS, ValueFlag } from './value-flags.ts';

const SHOWN_BYTES = 60;

/** A string gives its text, and any other value its JSON as written. */
function fillText(
  bytes: Buffer,
  { cells, words }: KeyCells,
  offsets: Int32Array,
  memory: VectorMemory,
): Uint8Array {
  let most = 0;
  for (let cell = 0; cell < words; cell += CELL_WORDS)
    most += cells[cell + 2] - cells[cell + 1] - (cells[cell + 3] & STRING_FLAGS ? 2 : 0);
  const text = memory.allocate(most);
  const writer = Buffer.from(text.buffer, text.byteOffset, most);
  let out = 0;
  let row = 0;
  for (let cell = 0; cell < words; cell += CELL_WORDS) {
    while (row < cells[cell]) offsets[++row] = out;
    const flags = cells[cell + 3];
    const quotes = flags & STRING_FLAGS ? 1 : 0;
    if (flags & ValueFlag.escaped)
      out += writer.write(stringAt(bytes, cells[cell + 1], cells[cell + 2]), out);
    else
      for (let at = cells[cell + 1] + quotes, end = cells[cell + 2] - quotes; at < end;)
        text[out++] = bytes[at++];
  }
  offsets.fill(out, row + 1);
  return text.subarray(0, out);
}

function misfitFault(
  bytes: Buffer,
  start: number,
  end: number,
  name: string,
  type: ColumnType,
  rules: CellRules,
): LineFault {
  const value =
    bytes.toString('utf8', start, Math.min(end, start + SHOWN_BYTES)) +
    (end - start > SHOWN_BYTES ? '…' : '');
  // A cast takes what needs an order of day and month, and nothing else that has failed here.
  const needsOrder =
    isTime(type) &&
    value.startsWith('"') &&
    parseStrings([value.slice(1, -1)], type, { ...rules, isExtended: false }).misfit === undefined;
  const remedy = needsOrder
    ? 'It could have the day or the month first: read it as text, and cast it with dateOrder.'
    : isAmountFormat(rules.format)
      ? "Mend the format or the value. For numbers like 1.234 or 1,5, read it as text, and cast it with the format and decimal: '.' or decimal: ','."
      : rules.format
        ? 'Mend the format or the value, or read it as text and cast it.'
        : 'Give it another type in the schema option.';
  const problem = `is ${type}${spellingText(rules, rules.currency)} but holds ${printable(value)}`;
  // This reader has no options for marks, so the hint must not advise them.
  const hint = misfitHint(type, { ...rules, namesMarks: true }, rules.currency);
  const message = `column ${quoted(name)} ${problem}. ${hint}${remedy}`;
  return new LineFault('TYPE_MISMATCH', message, start, name);
}

/** Gives the parser each value's text without its quotes, or none if the type takes no such value. */
function setCells(parser: CellParser, bytes: Buffer, { cells, words }: KeyCells, accepted: number): void {
  for (let cell = 0; cell < words; cell += CELL_WORDS) {
    const row = cells[cell];
    const start = cells[cell + 1];
    const end = cells[cell + 2];
    const flags = cells[cell + 3];
    const quotes = flags & STRING_FLAGS ? 1 : 0;
    if (!(flags & accepted)) parser.setCell(row, start, start);
    else if (flags & ValueFlag.escaped) parser.replaceCell(row, start, stringAt(bytes, start, end));
    else parser.setCell(row, start + quotes, end - quotes);
  }
}

/** What the kernel has seen in one chunk's keys. */
export interface KeyFindings {
  /** Its `Evidence` for each key that it has parsed. */
  readonly evidence: Map<string, number>;
  /** The first number of a key whose digits do not come back from its double. */
  readonly lost: Map<string, { readonly row: number; readonly text: string }>;
}

/** Makes vectors of `length` rows from the keys of one chunk, and notes what the kernel has seen in each. */
export function vectorBuilder(
  bytes: Buffer,
  length: number,
  memory: VectorMemory,
  findings: KeyFindings,
  currencies: Map<string, string>,
): (key: KeyCells, type: ColumnType, spelling: Spelling | undefined) => Vector {
  let parser: CellParser | undefined;
  return (key, type, spelling) => {
    const { name, cells, words } = key;
    const nullCount = length - words / CELL_WORDS;
    const validity = nullCount > 0 ? memory.allocate(bitmapBytes(length)) : null;
    if (validity) for (let cell = 0; cell < words; cell += CELL_WORDS) setBit(validity, cells[cell]);
    const values = allocateValues(type, length, memory);
    const vector = { type, length, nullCount, validity, values, text: null };
    if (isString(type)) return { ...vector, text: fillText(bytes, key, values as Int32Array, memory) };

    const accepted = spelling?.format ? NUMBER_FLAGS | STRING_FLAGS : JSON_VALUES[kindOf(type)];
    setCells((parser ??= new CellParser(bytes, length)), bytes, key, accepted);
    const rules = { ...spelling, isExtended: true, mayRound: true, currency: currencies.get(name) };
    const { misfit, lostRow, evidence, currency } = parser.parseInto(vector, {
      ...rules,
      watchesDigits: isDouble(type),
    });
    const cellOf = (row: number): number => CELL_WORDS * (validity ? countBits(validity, row) : row);
    if (currency) currencies.set(name, currency);
    if (misfit !== undefined) {
      const cell = cellOf(misfit);
      throw misfitFault(bytes, cells[cell + 1], cells[cell + 2], name, type, { ...rules, currency });
    }
    if (lostRow !== undefined) {
      const cell = cellOf(lostRow);
      findings.lost.set(name, {
        row: lostRow,
        text: bytes.toString('utf8', cells[cell + 1], cells[cell + 2]).replaceAll('"', ''),
      });
    }
    findings.evidence.set(name, evidence);
    return vector;
  };
}
