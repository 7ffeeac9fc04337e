// Gives a column's levels and values in order, a page at a time, whatever their encoding.
import { CorruptData, UnsupportedData } from '../../shared/faults.ts';
import { Encoding, PageType, Physical } from '../format.ts';
import { DataPage, DataPageV2 } from '../structs.ts';
import type { ParquetDecoding } from '../type-mapping.ts';
import { KernelBuffer } from './kernel-buffer.ts';
import {
  loadPage,
  pagesOf,
  type AddressRange,
  type ChunkLocation,
  type DecodeContext,
  type Page,
} from './pages.ts';
import { asPlain } from './rare-encodings.ts';

const RUN_STATE_BYTES = 24;
/** A text is given as its address and its length. */
export const VIEW_BYTES = 8;

const tooFewValues = (): CorruptData => new CorruptData('a page holds fewer values than it claims');
const notInDictionary = (): CorruptData =>
  new CorruptData('a page refers to a value that is not in its dictionary');

export class ValueCursor {
  /** The rows left in the current page. */
  private left = 0;
  private groupLeft = 0;
  private source: 'plain' | 'dictionary' | 'bits' = 'plain';
  private plain = { start: 0, end: 0 };
  private dictionary: { at: number; count: number; longest: number } | undefined;
  private pages!: Generator<Page, never>;
  private readonly context: DecodeContext;
  private readonly decoding: ParquetDecoding;
  private readonly buffers: Record<'page' | 'rewritten' | 'dictionary' | 'views', KernelBuffer>;
  private readonly levelRuns: number;
  private readonly valueRuns: number;

  constructor(context: DecodeContext, decoding: ParquetDecoding) {
    const { memory } = context;
    this.context = context;
    this.decoding = decoding;
    this.buffers = {
      page: new KernelBuffer(memory),
      rewritten: new KernelBuffer(memory),
      dictionary: new KernelBuffer(memory),
      views: new KernelBuffer(memory),
    };
    this.levelRuns = memory.allocate(RUN_STATE_BYTES);
    this.valueRuns = memory.allocate(RUN_STATE_BYTES);
  }

  /** Goes to the page that holds row `from` of a chunk of `rows`, and returns how many of its rows come before. */
  open(chunk: ChunkLocation, rows: number, from: number): number {
    this.pages = pagesOf(this.context, chunk);
    this.dictionary = undefined;
    this.groupLeft = rows;
    return this.turnPage(from);
  }

  /** How many of the next `rows` lie in one page. It may move the kernel's memory. */
  available(rows: number): number {
    if (this.left === 0) this.turnPage(0);
    return Math.min(rows, this.left);
  }

  /** Passes rows, and returns how many have a value. Unless all do, each gets a word of 1 or 0. */
  readLevels(rows: number, out: number): number {
    this.left -= rows;
    const count = this.decoding.isOptional
      ? this.context.memory.call.readLevels(this.levelRuns, out, rows)
      : rows;
    if (count < 0) throw new CorruptData("a page's levels cannot be read");
    return count;
  }

  /** Views are good until the page is turned. */
  readValues(count: number, out: number): void {
    const { memory, indices } = this.context;
    const { call, bytes } = memory;
    const { width } = this.decoding;
    const { source, plain, dictionary } = this;
    if (source === 'plain') {
      const end = width ? plain.start + count * width : call.viewTexts(plain.start, plain.end, count, out);
      if (end === 0 || end > plain.end) throw tooFewValues();
      if (width) bytes.copyWithin(out, plain.start, end);
      plain.start = end;
      // Values to spare mean that the levels or the type are wrong. Some writers pad a page with zeros.
      if (this.left === 0 && bytes.subarray(end, plain.end).some(Boolean))
        throw new CorruptData('a page holds more values than it claims');
    } else if (!call.readRuns(this.valueRuns, source === 'bits' ? out : indices, count)) throw tooFewValues();
    if (source !== 'dictionary') return;
    const { at = 0, count: size = 0 } = dictionary ?? {};
    if (!call.gather(width || VIEW_BYTES, at, size, indices, count, out)) throw notInDictionary();
  }

  /** The longest text that this page can give, or -1 unless it takes them from a dictionary. */
  get longestEntry(): number {
    return this.source === 'dictionary' ? (this.dictionary?.longest ?? -1) : -1;
  }

  /** In place of `readValues`, where `longestEntry` is known: appends the texts, and returns the new `used`. */
  copyEntries(count: number, text: number, used: number, ends: number): number {
    const { memory, indices } = this.context;
    const { at, count: size } = this.dictionary!;
    if (!memory.call.readRuns(this.valueRuns, indices, count)) throw tooFewValues();
    const end = memory.call.copyEntries(at, size, indices, count, text, used, ends);
    if (end < 0) throw notInDictionary();
    return end;
  }

  private turnPage(skipped: number): number {
    for (;;) {
      const page = this.pages.next().value;
      const count = page.details.count(DataPage.values);
      if (page.type === PageType.dictionary) {
        this.openDictionary(page, count);
        continue;
      }
      if ((this.groupLeft -= count) < 0) throw new CorruptData('its pages hold more rows than its row group');
      if (count > skipped) {
        this.left = count;
        this.openValues(page, this.openLevels(page, loadPage(this.context, page, this.buffers.page)));
        return skipped;
      }
      skipped -= count;
    }
  }

  private openDictionary(page: Page, count: number): void {
    const { width, physical } = this.decoding;
    const encoding = page.details.count(DataPage.encoding);
    const isPlain = encoding === Encoding.plain || encoding === Encoding.plainDictionary;
    if (this.dictionary || physical === Physical.boolean || !isPlain)
      throw new CorruptData('a dictionary page is out of place');
    const { start, end } = loadPage(this.context, page, this.buffers.dictionary);
    if (count * (width || 4) > end - start) throw tooFewValues();
    const { call } = this.context.memory;
    const at = width ? start : this.buffers.views.fit(count * VIEW_BYTES);
    if (!width && !call.viewTexts(start, end, count, at)) throw tooFewValues();
    this.dictionary = { at, count, longest: width ? -1 : call.longestText(at, count) };
  }

  /** Opens runs of single bits that follow their length, and returns their end. */
  private openCountedRuns(state: number, { start, end }: AddressRange): number {
    const { call, bytes } = this.context.memory;
    const runsEnd = start + 4 + bytes.readUInt32LE(start);
    if (runsEnd > end) throw tooFewValues();
    call.openRuns(state, start + 4, runsEnd, 1, false);
    return runsEnd;
  }

  /** Returns what follows the levels. */
  private openLevels({ type, details }: Page, body: AddressRange): AddressRange {
    if (type === PageType.dataV2) {
      const start = body.start + details.count(DataPageV2.repetitionBytes);
      const end = start + details.count(DataPageV2.levelBytes);
      this.context.memory.call.openRuns(this.levelRuns, start, end, 1, false);
      return { start: end, end: body.end };
    }
    if (!this.decoding.isOptional) return body;
    if (details.count(DataPage.levelEncoding) !== Encoding.runs)
      throw new UnsupportedData('has levels in an obsolete encoding, which strida cannot read');
    return { start: this.openCountedRuns(this.levelRuns, body), end: body.end };
  }

  private openValues({ type, details }: Page, values: AddressRange): void {
    const { call, bytes } = this.context.memory;
    const { start, end } = values;
    const encoding = details.count(type === PageType.dataV2 ? DataPageV2.encoding : DataPage.encoding);
    const isBoolean = this.decoding.physical === Physical.boolean;
    if (start < end && (encoding === Encoding.dictionary || encoding === Encoding.plainDictionary)) {
      this.source = 'dictionary';
      if (bytes[start] > 32) throw new CorruptData(`a page claims indices of ${bytes[start]} bits`);
      call.openRuns(this.valueRuns, start + 1, end, bytes[start], false);
    } else if (isBoolean && (start === end || encoding === Encoding.plain || encoding === Encoding.runs)) {
      this.source = 'bits';
      if (start < end && encoding === Encoding.runs) this.openCountedRuns(this.valueRuns, values);
      else call.openRuns(this.valueRuns, start, end, 1, true);
    } else {
      this.source = 'plain';
      const isPlain = encoding === Encoding.plain || start === end;
      this.plain = isPlain
        ? { start, end }
        : asPlain(this.context, encoding, this.decoding, values, this.left, this.buffers.rewritten);
    }
  }
}
