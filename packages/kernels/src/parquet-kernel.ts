import { Kernel } from './wasm.ts';

/** Each is described where assembly/parquet defines it. A truth comes back as 1 or 0. */
export interface ParquetExports {
  findBounds(
    width: number,
    isFloating: boolean,
    isSigned: boolean,
    values: number,
    count: number,
    out: number,
  ): number;
  findTextBounds(views: number, count: number, out: number): void;
  compact(
    width: number,
    isSigned: boolean,
    values: number,
    validity: number,
    rows: number,
    out: number,
  ): void;
  compactBits(bits: number, validity: number, rows: number, out: number): void;
  compactTexts(offsets: number, text: number, validity: number, rows: number, out: number): void;
  writeTexts(views: number, count: number, out: number): number;
  tableBytes(most: number): number;
  buildDictionary(
    width: number,
    values: number,
    count: number,
    most: number,
    table: number,
    entries: number,
    indices: number,
  ): number;
  packBits(words: number, count: number, width: number, out: number): number;
  writeRuns(words: number, count: number, width: number, out: number): number;
  openRuns(state: number, at: number, end: number, width: number, isBare: boolean): void;
  readRuns(state: number, out: number, count: number): number;
  readLevels(state: number, out: number, count: number): number;
  compressSnappy(from: number, length: number, out: number): number;
  expandSnappy(at: number, length: number, start: number, size: number): number;
  gather(width: number, entries: number, size: number, indices: number, count: number, out: number): number;
  viewTexts(at: number, end: number, count: number, views: number): number;
  measureTexts(views: number, count: number): number;
  copyTexts(views: number, count: number, text: number, used: number, ends: number): number;
  longestText(views: number, count: number): number;
  copyEntries(
    entries: number,
    size: number,
    indices: number,
    count: number,
    text: number,
    used: number,
    ends: number,
  ): number;
  spread(width: number, repeats: boolean, values: number, levels: number, rows: number, count: number): void;
  narrow(width: number, isSigned: boolean, values: number, count: number): number;
  millisToMicros(values: number, count: number): number;
  nanosToMicros(values: number, count: number): number;
}

/** Encodes and decodes the pages of Parquet files. */
export class ParquetKernel extends Kernel<ParquetExports> {
  constructor() {
    super('parquet');
  }
}
