import type { Produce } from './whole-file.ts';

const PIECE_BYTES = 1024 * 1024;

/** The same content as one gzip member, which is all that some readers take. */
export function gzipped(produce: Produce): Produce {
  return async (write) => {
    const gzip = (await import('node:zlib')).createGzip({ chunkSize: PIECE_BYTES });
    const drained = (async (): Promise<void> => {
      for await (const bytes of gzip) await write(bytes as Buffer);
    })();
    // It is awaited below, but may fail before that.
    drained.catch(() => {});
    const taken = (bytes: Uint8Array): Promise<void> =>
      new Promise((resolve) => gzip.write(bytes, (error) => error ?? resolve()));
    try {
      await produce((bytes) => Promise.race([drained, taken(bytes)]));
      gzip.end();
      await drained;
    } finally {
      gzip.destroy();
      await drained.catch(() => {});
    }
  };
}
