export { builtFile } from './built-files.ts';
export { adoptKernels, compileKernel, Kernel, type CompiledKernels } from './wasm.ts';
