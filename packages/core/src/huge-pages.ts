import { loadModule } from './load-module.ts';

export const HUGE_PAGE_BYTES = 2 * 1024 * 1024;
const MADV_HUGEPAGE = 14;

interface Koffi {
  load(library: null): {
    func(signature: string): (address: bigint, length: number, advice: number) => number;
  };
  address(bytes: Uint8Array): bigint;
}

type Advise = (buffer: ArrayBufferLike) => number;
let advise: Advise | undefined;

function loadAdvice(): Advise {
  if (process.platform !== 'linux' || process.env.STRIDA_HUGE_PAGES === '0') return () => 0;
  try {
    const koffi = loadModule<Koffi>('koffi');
    const madvise = koffi.load(null).func('int madvise(uintptr_t, size_t, int)');
    return (buffer) => {
      const address = koffi.address(new Uint8Array(buffer));
      const skipped = Number(-address & BigInt(HUGE_PAGE_BYTES - 1));
      const wholePages = Math.floor((buffer.byteLength - skipped) / HUGE_PAGE_BYTES);
      madvise(address + BigInt(skipped), wholePages * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
      return skipped;
    };
  } catch {
    // koffi is optional, and the advice changes only speed.
    return () => 0;
  }
}

/**
 * Asks Linux for 2 MB pages, which make the first touch of fresh memory several times cheaper.
 * Returns the offset at which they begin, or 0 where the advice cannot be given.
 */
export function adviseHugePages(buffer: ArrayBufferLike): number {
  return (advise ??= loadAdvice())(buffer);
}
