import type FormatExports from '#wasm/format';
import { Kernel } from './wasm.ts';

/** The code of each type that the kernel writes; assembly/format/value-types.ts names the same. */
export const FormatType = {
  bool: 0,
  string: 1,
  int8: 2,
  int16: 3,
  int32: 4,
  int64: 5,
  uint8: 6,
  uint16: 7,
  uint32: 8,
  uint64: 9,
  float32: 10,
  float64: 11,
  date: 12,
  timestamp: 13,
  timestamptz: 14,
  /** To which its scale is added. */
  decimal: 15,
} as const;

/** The words of a column's record. */
export const ColumnRecord = {
  type: 0,
  values: 1,
  validity: 2,
  text: 3,
  prefix: 4,
  prefixLength: 5,
  marksWhole: 6,
  words: 7,
} as const;

/** What the first byte of a CSV cell asks for. */
export const FirstByte = { quotes: 1, formula: 2 } as const;

/** What a PostgreSQL column takes, and why a cell is refused; assembly/format/copy-rule.ts names the same. */
export const COPY_TARGETS = [
  'nulls',
  'bool',
  'integer',
  'real',
  'double',
  'numeric',
  'text',
  'name',
  'literal',
  'date',
  'timestamp',
] as const;
export const COPY_REFUSALS = ['type', 'range', 'rounded', 'length', 'nul', 'syntax'] as const;

function widePowerOfTen(exponent: number): bigint {
  const power = 10n ** BigInt(Math.abs(exponent));
  const bits = BigInt(power.toString(2).length);
  const [above, below] = exponent >= 0 ? [power << 128n, 1n << bits] : [1n << (bits + 127n), power];
  return (above + below - 1n) / below;
}

/** The host's side of assembly/format/host.ts, for any module that imports it. */
export function formatImports(bytes: () => Buffer): object {
  return {
    storeWidePowerOfTen(exponent: number, at: number): void {
      const power = widePowerOfTen(exponent);
      bytes().writeBigUInt64LE(BigInt.asUintN(64, power), at);
      bytes().writeBigUInt64LE(power >> 64n, at + 8);
    },
  };
}

/** Writes columns as rows of text. */
export class FormatKernel extends Kernel<FormatExports> {
  constructor() {
    const bytes = (): Buffer => this.bytes;
    super('format', formatImports(bytes));
  }
}
