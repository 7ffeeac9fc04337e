import { loadModule } from '@strida/runtime';

let zlib: typeof import('node:zlib') | undefined;

export function loadZlib(): typeof import('node:zlib') {
  return (zlib ??= loadModule<typeof import('node:zlib')>('node:zlib'));
}

/** A page's CRC-32, signed as its header holds it. */
export function checksumOf(bytes: Uint8Array): number {
  const { crc32, gzipSync } = loadZlib();
  if (crc32 as unknown) return crc32(bytes) | 0;
  // Before 20.15, Node gives it only as the trailer of a gzip stream.
  const stored = gzipSync(bytes, { level: 0 });
  return stored.readInt32LE(stored.length - 8);
}
