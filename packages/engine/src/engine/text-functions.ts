import { newCol, setText, textAt, type Col } from './cols.ts';
import type { Call, ColFunction } from './evaluate.ts';
import { both, listRows, rowAt } from './masks.ts';

/** The kernel knows ASCII. The rows that it marks are done again with all of Unicode. */
function redoUnsure(
  { bench, length, valid }: Call,
  source: Col,
  result: Col,
  unsure: number,
  change: (text: string) => string,
): Col {
  const rows = listRows(bench, both(bench, unsure, valid, length), length);
  for (let index = 0; index < rows.length; index++) {
    const row = rowAt(bench, rows, index);
    const changed = change(textAt(bench, source, row));
    if (changed !== textAt(bench, result, row)) setText(bench, result, row, changed);
  }
  return result;
}

const changeCase: ColFunction = (call, a) => {
  const { bench, term, length, valid } = call;
  const isLower = term.op === 'lower';
  const result = newCol(bench, 'string', length, valid);
  const unsure = bench.allocate(length);
  const text = bench.allocate(bench.call.textBytes(a.values, length));
  bench.call.changeAsciiCase(
    a.values,
    result.values,
    text,
    unsure,
    length,
    (isLower ? 'A' : 'a').charCodeAt(0),
  );
  return redoUnsure(call, a, result, unsure, (each) => (isLower ? each.toLowerCase() : each.toUpperCase()));
};

const SEARCHES = ['contains', 'startsWith', 'endsWith'];

const search: ColFunction = ({ bench, term, length, valid }, a, part) => {
  const result = newCol(bench, 'bool', length, valid);
  bench.call.findParts(SEARCHES.indexOf(term.op), a.values, part.values, result.values, length);
  return result;
};

export const TEXT_FUNCTIONS: Record<string, ColFunction> = {
  ...Object.fromEntries(SEARCHES.map((op) => [op, search])),
  lower: changeCase,
  upper: changeCase,
  trim(call, a) {
    const { bench, length, valid } = call;
    const result = newCol(bench, 'string', length, valid);
    const unsure = bench.allocate(length);
    bench.call.trimAscii(a.values, result.values, unsure, length);
    return redoUnsure(call, a, result, unsure, (text) => text.trim());
  },
  length({ bench, length, valid }, a) {
    const result = newCol(bench, 'uint32', length, valid);
    bench.call.countCodePoints(a.values, result.values, length);
    return result;
  },
};
