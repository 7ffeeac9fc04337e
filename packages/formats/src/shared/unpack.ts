// LZ4 and Zstandard, which Arrow and Parquet both use.
import { expandZstd } from '@strida/kernels';
import { copyBytes } from '@strida/runtime';
import { CorruptData } from './faults.ts';

const LZ4_MAGIC = 0x184d2204;

export interface Unpacker {
  /** The most bytes that one byte can stand for. */
  readonly maxRatio: number;
  /** Fills `target`, and returns how many bytes the input stands for. It may throw anything. */
  readonly expand: (source: Buffer, target: Uint8Array) => number;
}

export const corrupt = (): CorruptData =>
  new CorruptData('a compressed buffer does not unpack to its stated size');

/** Returns where the output ends. A match may reach back into earlier blocks. */
export function lz4Block(block: Uint8Array, target: Uint8Array, out: number): number {
  let at = 0;
  function lengthFrom(length: number): number {
    if (length === 15) for (let more = 255; more === 255 && at < block.length;) length += more = block[at++];
    return length;
  }
  while (at < block.length) {
    const token = block[at++];
    const literals = lengthFrom(token >>> 4);
    if (at + literals > block.length || out + literals > target.length) throw corrupt();
    for (const end = at + literals; at < end;) target[out++] = block[at++];
    if (at === block.length) break;
    const distance = block[at++] | (block[at++] << 8);
    const end = out + lengthFrom(token & 15) + 4;
    if (at > block.length || distance === 0 || distance > out || end > target.length) throw corrupt();
    for (; out < end; out++) target[out] = target[out - distance];
  }
  return out;
}

function lz4Frame(source: Buffer, target: Uint8Array): number {
  if (source.readUInt32LE() !== LZ4_MAGIC) throw corrupt();
  const flags = source[4];
  const checksumBytes = flags & 16 ? 4 : 0;
  let at = 7 + (flags & 8) + (flags & 1 ? 4 : 0);
  let out = 0;
  for (let word: number; (word = source.readInt32LE(at)) !== 0;) {
    const block = source.subarray(at + 4, at + 4 + (word & 0x7fffffff));
    const isStored = word < 0;
    if (isStored) target.set(block, out);
    out = isStored ? out + block.length : lz4Block(block, target, out);
    at += 4 + block.length + checksumBytes;
  }
  return out;
}

export const LZ4_FRAME: Unpacker = { maxRatio: 255, expand: lz4Frame };
export const ZSTD: Unpacker = { maxRatio: 32768, expand: (from, to) => expandZstd(from, to, copyBytes) };
