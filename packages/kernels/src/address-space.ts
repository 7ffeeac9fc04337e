// V8 reserves about 10 GB of addresses round each wasm memory. With --disable-wasm-trap-handler it reserves only the
// memory's maximum, which is why a process with a limit on its addresses asks for a small one.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const MB = 1024 * 1024;
const MOST_BYTES = 4096 * MB;
const LEAST_BYTES = 256 * MB;
// A thread has three or four memories, and the rest is left for tables.
const SHARES_PER_THREAD = 6;

/** There is no room for a kernel's memory. This package comes before StridaError, so it takes that class's brand. */
export class AddressSpaceError extends Error {
  override readonly name = 'StridaError';
  readonly code = 'MEMORY_LIMIT';

  constructor(cause: unknown) {
    super(
      'The process has too little address space for WebAssembly memory. Raise its limit (ulimit -v), or run Node with --disable-wasm-trap-handler, which NODE_OPTIONS may hold, and with fewer threads.',
      { cause },
    );
  }
}

Object.defineProperty(AddressSpaceError.prototype, Symbol.for('strida.error'), { value: true });

function addressLimit(): number {
  try {
    return Number(
      /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1] ?? Infinity,
    );
  } catch {
    // Not Linux.
    return Infinity;
  }
}

let known: number | undefined;

export function isAddressSpaceLimited(): boolean {
  return (known ??= addressLimit()) < Infinity;
}

/** The most that one memory may grow to. */
export function maxMemoryBytes(): number {
  if (!isAddressSpaceLimited()) return MOST_BYTES;
  const share = known! / (SHARES_PER_THREAD * (availableParallelism() + 1));
  return Math.min(Math.max(share, LEAST_BYTES), MOST_BYTES);
}
