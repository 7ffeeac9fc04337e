import { readFileSync } from 'node:fs';
import { AddressSpaceError, maxMemoryBytes } from './address-space.ts';
import { builtFile } from './built-files.ts';

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

// TypeScript declares WebAssembly only with the whole DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number; shared: boolean }) => WasmMemory;
  Instance: new (module: object, imports: object) => { exports: object };
};

const PAGE_BYTES = 65536;
// Enough for any module's own tables.
const FIRST_PAGES = 4;

/** Compiled modules by name. Threads that share one also share its optimised machine code. */
export type CompiledKernels = Record<string, object>;

const compiled: CompiledKernels = {};

export function compileKernel(name: string): object {
  return (compiled[name] ??= new WebAssembly.Module(readFileSync(builtFile(`${name}.wasm`))));
}

export function adoptKernels(kernels: CompiledKernels): void {
  for (const [name, module] of Object.entries(kernels)) compiled[name] ??= module;
}

function withinAddressSpace<Result>(reserve: () => Result): Result {
  try {
    return reserve();
  } catch (cause) {
    throw cause instanceof RangeError ? new AddressSpaceError(cause) : cause;
  }
}

export function instantiate<Exports>(name: string, imports: () => object): Exports {
  const module = compileKernel(name);
  return withinAddressSpace(() => new WebAssembly.Instance(module, imports()).exports as Exports);
}

/** A memory of just so many bytes, or else one that grows. It throws a RangeError if there is no room. */
export function newMemory({ shared = false, bytes }: { shared?: boolean; bytes?: number } = {}): WasmMemory {
  const pages = bytes && Math.ceil(bytes / PAGE_BYTES);
  const maximum = pages ?? Math.floor(maxMemoryBytes() / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages ?? FIRST_PAGES, maximum, shared });
}

/** One thread's instance of a wasm module. The views are replaced whenever the memory grows. */
export class Kernel<Exports> {
  readonly call: Exports;
  /** The first address that the module does not use itself. */
  readonly heapStart: number;
  bytes!: Buffer;
  words!: Int32Array;
  private readonly memory: WasmMemory;

  constructor(name: string, imports: object = {}, memory: () => WasmMemory = newMemory) {
    const own = instantiate<Exports & { memory: WasmMemory; heapStart(): number }>(name, () => ({
      host: imports,
      env: { memory: memory() },
    }));
    this.call = own;
    this.memory = own.memory;
    this.heapStart = Math.ceil(own.heapStart() / 64) * 64;
    this.refreshViews();
  }

  /** Makes every address below `end` usable. Pages cost nothing until they are touched. */
  reserve(end: number): void {
    if (end <= this.bytes.length) return;
    withinAddressSpace(() => this.memory.grow(Math.ceil((end - this.bytes.length) / PAGE_BYTES) + 16));
    this.refreshViews();
  }

  private refreshViews(): void {
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }
}
