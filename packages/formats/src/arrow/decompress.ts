import { CorruptData } from '../shared/faults.ts';
import { corrupt, lz4Frame, zstdFrame } from '../shared/unpack.ts';

/** By Arrow's number for each, with the most bytes that one byte can stand for. */
const CODECS = [
  { unpack: lz4Frame, maxRatio: 255 },
  { unpack: zstdFrame, maxRatio: 32768 },
];

/** Unpacks a buffer that starts with its length. */
export function decompress(
  codec: number,
  stored: Uint8Array,
  allocate: (bytes: number) => Uint8Array,
): Uint8Array {
  if (!CODECS[codec]) throw new CorruptData(`it names the unknown compression ${codec}`);
  if (stored.length < 8) throw corrupt();
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  const length = Number(bytes.readBigInt64LE());
  const source = bytes.subarray(8);
  // -1 marks a buffer that was left as it was.
  if (length < -1 || length > CODECS[codec].maxRatio * source.length) throw corrupt();
  const target = allocate(length === -1 ? source.length : length);
  if (length === -1) target.set(source);
  try {
    if (length <= 0 || CODECS[codec].unpack(source, target) === length) return target;
  } catch (error) {
    // Reading or writing past an end throws a RangeError.
    if (!(error instanceof RangeError)) throw error;
  }
  throw corrupt();
}
