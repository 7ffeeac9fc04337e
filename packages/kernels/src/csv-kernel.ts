import type CsvExports from '#wasm/csv';
import { isCurrency } from './currencies.ts';
import { zoneImports } from './time-zones.ts';
import { Kernel } from './wasm.ts';

/** The slots of the kernel's report; assembly/csv/report.ts names the same. */
export const Report = {
  next: 0,
  lines: 1,
  quoting: 2,
  stride: 3,
  fault: 4,
  faultCells: 5,
  faultEnd: 6,
  emptyRows: 7,
  firstEmptyRow: 8,
  strayQuotes: 9,
  verbatimRows: 10,
  firstVerbatimRow: 11,
  nulls: 12,
  evidence: 13,
  commentLines: 14,
  firstCommentLine: 15,
  side: 16,
  misfits: 17,
  firstMisfit: 18,
} as const;

export const Quoting = { none: 0, plain: 1, doubled: 2 } as const;
export const RowFault = { wrongCellCount: 1, openQuote: 2, badQuote: 3 } as const;
export const Evidence = {
  fraction: 1,
  ambiguous: 2,
  proof: 4,
  code: 8,
  dayFirst: 16,
  monthFirst: 32,
  rounding: 64,
  skippedTime: 8,
  noPoint: 16,
  groupedPoint: 32,
  decimalPoint: 64,
} as const;

/** Stands for a quote or an escape that the dialect does not have. */
export const NO_BYTE = 256;

export type { CsvExports };

function leadingBitsOfPowerOfTen(exponent: number): bigint {
  const power = 10n ** BigInt(Math.abs(exponent));
  const bits = BigInt(power.toString(2).length);
  return exponent >= 0 ? (power << 64n) >> bits : (1n << (bits + 63n)) / power;
}

function splitPowerOfTen(exponent: number): [number, number] {
  const scale = 320;
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent >= 0 ? power << BigInt(scale) : (1n << BigInt(scale)) / power;
  const dropped = BigInt(scaled.toString(2).length - 26);
  const head = (scaled >> dropped) << dropped;
  return [Number(head) / 2 ** scale, Number(scaled - head) / 2 ** scale];
}

/** Whether digits × 10^-decimals is a double's shortest printing, or within 129/256 of its own last place of the double. */
function isPrintingOf(digits: string, decimals: number, value: number): boolean {
  const isPrintedWith = (places?: number): boolean =>
    value.toExponential(places).replace('.', '').startsWith(`${digits}e`);
  if (isPrintedWith(Math.min(digits.length - 1, 100)) || isPrintedWith()) return true;
  const [bits] = new BigUint64Array(Float64Array.of(value).buffer);
  const power = (bits >> 52n || 1n) - 1075n;
  const mantissa = bits - ((power + 1074n) << 52n);
  // Both are scaled to whole numbers.
  const twos = power < 0n ? -power : 0n;
  const place = (10n ** BigInt(Math.max(-decimals, 0))) << twos;
  const error =
    BigInt(digits) * place - ((mantissa * 10n ** BigInt(Math.max(decimals, 0))) << (power + twos));
  return 256n * (error < 0n ? -error : error) <= 129n * place;
}

/** What the number parsers ask of JavaScript. */
export function numberImports(bytes: () => Buffer): object {
  const text = (start: number, end: number): string => bytes().toString('latin1', start >>> 0, end >>> 0);
  return {
    parseNumber: (start: number, end: number) => Number(text(start, end)),
    isExactly: (start: number, end: number, value: number) => BigInt(text(start, end)) === BigInt(value),
    isPrintingOf: (start: number, end: number, decimals: number, value: number) =>
      isPrintingOf(text(start, end).replace('.', ''), decimals, value),
    splitPowerOfTen: (exponent: number, at: number) =>
      new Float64Array(bytes().buffer, at, 2).set(splitPowerOfTen(exponent)),
    powerOfTen: leadingBitsOfPowerOfTen,
    isCurrency,
  };
}

/** Finds cells in text and parses them. */
export class CsvKernel extends Kernel<CsvExports> {
  private readonly reportIndex: number;

  constructor() {
    super('csv', { ...numberImports(() => this.bytes), ...zoneImports(() => this.words) });
    this.reportIndex = this.call.reportAddress() / 4;
  }

  reported(slot: number): number {
    return this.words[this.reportIndex + slot];
  }

  /** Zeroes the report's counts, and names where cells may be rewritten. */
  clearReport(side: number): void {
    this.words.fill(0, this.reportIndex, this.reportIndex + Report.side);
    this.words[this.reportIndex + Report.side] = side;
  }
}
