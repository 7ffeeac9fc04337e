// The codecs other than snappy, which is in the kernel.
import { lz4Block, ZSTD, type Unpacker } from '../../shared/unpack.ts';
import { loadZlib } from '../checksum.ts';
import { Codec } from '../format.ts';

type Expand = Unpacker['expand'];

function fromZlib(method: 'gunzipSync' | 'brotliDecompressSync'): Expand {
  return (source, target) => {
    const expanded = loadZlib()[method](source, { maxOutputLength: Math.max(target.length, 1) });
    return expanded.copy(target);
  };
}

const rawLz4: Expand = (source, target) => lz4Block(source, target, 0);

/** Hadoop puts two lengths before each block; other writers of this codec do not. */
function framedLz4(source: Buffer, target: Uint8Array): number {
  const blocks: Buffer[] = [];
  let [at, total] = [0, 0];
  while (at + 8 <= source.length) {
    total += source.readUInt32BE(at);
    blocks.push(source.subarray(at + 8, (at += 8 + source.readUInt32BE(at + 4))));
  }
  if (at !== source.length || total !== target.length) return rawLz4(source, target);
  return blocks.reduce((out, block) => lz4Block(block, target, out), 0);
}

export const CODECS: Readonly<Record<number, { maxRatio: number; expand?: Expand } | undefined>> = {
  [Codec.none]: { maxRatio: 1 },
  [Codec.snappy]: { maxRatio: 22 },
  [Codec.gzip]: { maxRatio: 1032, expand: fromZlib('gunzipSync') },
  [Codec.brotli]: { maxRatio: 2 ** 22, expand: fromZlib('brotliDecompressSync') },
  [Codec.lz4]: { maxRatio: 255, expand: framedLz4 },
  [Codec.zstd]: ZSTD,
  [Codec.lz4Raw]: { maxRatio: 255, expand: rawLz4 },
};
