import { loadingAddon } from './addon-lock.ts';
import { loadModule } from './load-module.ts';

const MB = 1024 * 1024;
export const HUGE_PAGE_BYTES = 2 * MB;
/** Just under the most that glibc takes from its heap. */
export const HEAP_STRETCH_BYTES = 30 * MB;
const MADV_HUGEPAGE = 14;

type NativeFunction = (...args: number[]) => number | bigint;

interface Koffi {
  load(library: null): { func(signature: string): NativeFunction };
  address(bytes: Uint8Array): bigint;
}

export interface HugePages {
  /** Advises a buffer that nothing has touched. Returns the offset at which its huge pages begin. */
  advise(buffer: ArrayBufferLike, from: number): number;
  /** Advises the stretch of this thread's heap that the next buffers will come from. Undefined without glibc. */
  adviseHeap?(): void;
  /** Gives the free parts of the heap back to the system. */
  trimHeap?(): void;
}

function heapAdvice(
  declare: (signature: string) => NativeFunction,
  advise: (address: number, bytes: number) => number,
): Omit<HugePages, 'advise'> {
  let trim: NativeFunction;
  try {
    declare('const char *gnu_get_libc_version()');
    trim = declare('int malloc_trim(size_t)');
  } catch {
    return {};
  }
  const malloc = declare('uintptr_t malloc(size_t)');
  const realloc = declare('uintptr_t realloc(uintptr_t, size_t)');
  const free = declare('void free(uintptr_t)');
  // glibc maps a block on its own until it has seen a larger one freed.
  free(Number(malloc(HEAP_STRETCH_BYTES + MB)));
  let stub = 0;
  return {
    // A buffer is cleared as it is made, which is too late for advice. So the stretch is taken, advised and
    // given back, but for a stub, without which a heap that was made for it would go too.
    adviseHeap() {
      const stretch = Number(malloc(HEAP_STRETCH_BYTES));
      if (stretch === 0) return;
      advise(stretch, HEAP_STRETCH_BYTES);
      free(stub);
      stub = Number(realloc(stretch, 1));
    },
    trimHeap() {
      free(stub);
      stub = 0;
      trim(0);
    },
  };
}

function load(): HugePages | null {
  try {
    const koffi = loadModule<Koffi>('koffi');
    const library = koffi.load(null);
    const madvise = library.func('int madvise(uintptr_t, size_t, int)');
    const advise = (address: number, bytes: number): number => {
      const skipped = (HUGE_PAGE_BYTES - (address % HUGE_PAGE_BYTES)) % HUGE_PAGE_BYTES;
      const wholePages = Math.floor((bytes - skipped) / HUGE_PAGE_BYTES);
      madvise(address + skipped, wholePages * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
      return skipped;
    };
    return {
      advise: (buffer, from) =>
        from + advise(Number(koffi.address(new Uint8Array(buffer, from, 1))), buffer.byteLength - from),
      ...heapAdvice((signature) => library.func(signature), advise),
    };
  } catch {
    // koffi is optional, and the advice changes only speed.
    return null;
  }
}

let loaded: HugePages | null | undefined;

/** Asks Linux for 2 MB pages, which make the first touch of memory several times cheaper. Null where it cannot. */
export function hugePages(): HugePages | null {
  if (loaded !== undefined) return loaded;
  const isWanted = process.platform === 'linux' && process.env.STRIDA_HUGE_PAGES !== '0';
  return (loaded = isWanted ? (loadingAddon(load) ?? null) : null);
}

/** Returns the offset at which the buffer's huge pages begin, or `from` where the advice cannot be given. */
export function adviseHugePages(buffer: ArrayBufferLike, from: number = 0): number {
  return hugePages()?.advise(buffer, from) ?? from;
}
