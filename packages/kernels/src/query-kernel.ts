import type { ArrayExports } from './array-kernel.ts';
import { numberImports, type CsvExports } from './csv-kernel.ts';
import { formatImports } from './format-kernel.ts';
import { Kernel } from './wasm.ts';

/** Beside the codes of the number types, for `formatValues`. */
export const TIME_CODES = { date: 12, timestamp: 13, timestamptz: 14 } as const;

type Borrowed = Pick<ArrayExports, 'apply' | 'cast' | 'compare' | 'choose' | 'countTrue'> &
  Pick<
    CsvExports,
    | 'beginColumn'
    | 'parseBools'
    | 'parseDates'
    | 'parseFloats'
    | 'parseIntegers'
    | 'parseTimestamps'
    | 'reportAddress'
    | 'setDateOrder'
    | 'setNumberStyle'
    | 'setQuote'
  >;

/** Each is described where assembly/query defines it. */
export interface QueryExports extends Borrowed {
  countRows(ids: number, valid: number, totals: number, count: number): void;
  sumIntegers(
    width: number,
    signed: boolean,
    ids: number,
    values: number,
    step: number,
    valid: number,
    totals: number,
    count: number,
  ): void;
  sumFloats(ids: number, values: number, valid: number, totals: number, errors: number, count: number): void;
  addErrors(totals: number, errors: number, out: number, count: number): void;
  joinHalves(
    signed: boolean,
    highs: number,
    lows: number,
    out: number,
    floats: number,
    faults: number,
    count: number,
  ): void;
  mendSums(
    ids: number,
    values: number,
    lost: number,
    weights: number,
    valid: number,
    counts: number,
    totals: number,
    errors: number,
    scaled: number,
    groups: number,
    count: number,
  ): void;
  meansOfSums(counts: number, totals: number, errors: number, out: number, count: number): void;
  sumSquares(
    ids: number,
    values: number,
    within: number,
    weights: number,
    valid: number,
    counts: number,
    means: number,
    totals: number,
    scales: number,
    groups: number,
    count: number,
  ): void;
  deviationsOfSquares(counts: number, totals: number, out: number, count: number): void;
  findLeast(ids: number, keys: number, valid: number, rows: number, least: number, count: number): void;
  findExtremeText(
    ids: number,
    views: number,
    valid: number,
    rows: number,
    count: number,
    wanted: number,
  ): void;
  findExtremeWords(
    ids: number,
    values: number,
    valid: number,
    isMax: boolean,
    out: number,
    groups: number,
    count: number,
  ): void;
  findExtremeFloats(
    ids: number,
    values: number,
    valid: number,
    isMax: boolean,
    rows: number,
    bounds: number,
    groups: number,
    count: number,
  ): void;
  findLastRows(ids: number, rows: number, count: number): void;
  spreadBits(bits: number, out: number, count: number): void;
  packBits(bytes: number, out: number, count: number): number;
  viewsFromOffsets(offsets: number, base: number, out: number, count: number): void;
  textBytes(views: number, count: number): number;
  packText(views: number, offsets: number, text: number, count: number): void;
  gather(width: number, values: number, rows: number, out: number, count: number): void;
  scatter(width: number, values: number, places: number, out: number, count: number): void;
  placesOfRows(rows: number, places: number, count: number): void;
  listRows(mask: number, out: number, count: number): number;
  countUp(out: number, count: number): void;
  combineMasks(op: number, a: number, b: number, out: number, count: number): void;
  extentOfWords(values: number, count: number, out: number): void;
  extentOfLongs(values: number, count: number, out: number): void;
  extentOfTexts(views: number, valid: number, count: number, out: number): number;
  digitsOfTexts(views: number, recipe: number, out: number, count: number): void;
  appendDigits(
    codes: number,
    digits: number,
    valid: number,
    least: number,
    span: number,
    out: number,
    count: number,
  ): void;
  numberCodes(
    table: number,
    codes: number,
    least: number,
    ids: number,
    firstRows: number,
    count: number,
  ): number;
  newTable(): number;
  assignIds(table: number, hashes: number, ids: number, firstRows: number, count: number): number;
  findIds(table: number, hashes: number, valid: number, ids: number, count: number): void;
  listByIds(ids: number, valid: number, count: number, idCount: number, starts: number, rows: number): void;
  pairRows(
    cursor: number,
    ids: number,
    count: number,
    starts: number,
    rows: number,
    keepsUnmatched: boolean,
    lefts: number,
    rights: number,
    most: number,
  ): number;
  hashColumn(
    width: number,
    values: number,
    valid: number,
    hashes: number,
    count: number,
    seed: number,
    isFirst: boolean,
  ): number;
  checkColumn(
    width: number,
    values: number,
    valid: number,
    ids: number,
    known: number,
    knownValid: number,
    count: number,
  ): number;
  partitionsOf(hashes: number, out: number, count: number, partitions: number): void;
  findMedians(keys: number, starts: number, out: number, groups: number): void;
  calculateIntegers(
    op: number,
    type: number,
    a: number,
    b: number,
    out: number,
    faults: number,
    count: number,
  ): void;
  floatRemainders(a: number, b: number, out: number, count: number): void;
  roundFloats(a: number, out: number, count: number, scale: number): void;
  orderKeys(type: number, values: number, out: number, count: number, descending: boolean): void;
  orderAgainstFloats(integers: number, signed: boolean, floats: number, out: number, count: number): void;
  clearOutside(
    values: number,
    out: number,
    faults: number,
    count: number,
    below: number,
    above: number,
  ): void;
  sortRows(sortKeys: number, sortKeyCount: number, order: number, count: number, wanted: number): void;
  rankRows(
    rowKeys: number,
    splitterKeys: number,
    count: number,
    rowCount: number,
    splitters: number,
    out: number,
  ): void;
  formatValues(type: number, values: number, out: number, text: number, count: number): void;
  cellsOfViews(views: number, out: number, count: number): void;
  orderTexts(a: number, b: number, out: number, count: number): void;
  equalTexts(a: number, b: number, out: number, count: number): void;
  findParts(how: number, views: number, parts: number, out: number, count: number): void;
  countCodePoints(views: number, out: number, count: number): void;
  trimAscii(views: number, out: number, unsure: number, count: number): void;
  changeAsciiCase(
    views: number,
    out: number,
    text: number,
    unsure: number,
    count: number,
    firstLetter: number,
  ): void;
  daysOfTimestamps(values: number, out: number, count: number): void;
  hoursOfTimestamps(values: number, out: number, count: number): void;
  partsOfDates(part: number, values: number, out: number, count: number): void;
}

export type QueryKernel = Kernel<QueryExports>;

export function newQueryKernel(allocate: (bytes: number) => number): QueryKernel {
  const bytes = (): Buffer => kernel.bytes;
  const kernel = new Kernel<QueryExports>('query', {
    ...numberImports(bytes),
    ...formatImports(bytes),
    allocate: (count: number) => allocate(count >>> 0),
  });
  return kernel;
}
