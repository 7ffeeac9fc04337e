import { readFileSync } from 'node:fs';
import { builtFile } from './built-files.ts';

interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

// TypeScript declares WebAssembly only with the whole DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: object };
};

const PAGE_BYTES = 65536;

/** Compiled modules by name. Threads that share one also share its optimised machine code. */
export type CompiledKernels = Record<string, object>;

const compiled: CompiledKernels = {};

export function compileKernel(name: string): object {
  return (compiled[name] ??= new WebAssembly.Module(readFileSync(builtFile(`${name}.wasm`))));
}

export function adoptKernels(kernels: CompiledKernels): void {
  for (const [name, module] of Object.entries(kernels)) compiled[name] ??= module;
}

/** One thread's instance of a wasm module. The views are replaced whenever the memory grows. */
export class Kernel<Exports> {
  readonly call: Exports;
  /** The first address that the module does not use itself. */
  readonly heapStart: number;
  bytes!: Buffer;
  words!: Int32Array;
  private readonly memory: WasmMemory;

  constructor(name: string, imports: object = {}) {
    const { exports } = new WebAssembly.Instance(compileKernel(name), { host: imports });
    const own = exports as { memory: WasmMemory; heapStart(): number };
    this.call = exports as Exports;
    this.memory = own.memory;
    this.heapStart = Math.ceil(own.heapStart() / 64) * 64;
    this.refreshViews();
  }

  /** Makes every address below `end` usable. Pages cost nothing until they are touched. */
  reserve(end: number): void {
    if (end <= this.bytes.length) return;
    this.memory.grow(Math.ceil((end - this.bytes.length) / PAGE_BYTES) + 16);
    this.refreshViews();
  }

  private refreshViews(): void {
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }
}
