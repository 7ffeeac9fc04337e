export { adoptAddonLock, closeAddonLock, newAddonLock } from './addon-lock.ts';
export { Arena } from './arena.ts';
export { controlGroupSettings } from './control-groups.ts';
export {
  errorData,
  errorFromData,
  fileError,
  invalidArgument,
  placed,
  StridaError,
  typeMismatch,
  type ErrorCode,
  type ErrorData,
  type Place,
} from './errors.ts';
export { adviseHugePages, HUGE_PAGE_BYTES } from './huge-pages.ts';
export { loadModule, loadPeer } from './load-module.ts';
export { MemoryBudget, memoryLimitExceeded } from './memory-limit.ts';
export {
  expectSharedBytes,
  passAgedBytes,
  passSharedBytes,
  releaseSharedBytes,
  reportSharedBytes,
  reportWasmBytes,
} from './memory-pressure.ts';
export { plural, printable, quoted, shown, suggestion } from './messages.ts';
export { nextTurn } from './next-turn.ts';
export { asNumber, checkOptions, checkValue, isRecord, rule, type Rule, type Rules } from './options.ts';
export { allocateAligned, allocateShared, bytesOf, copyBytes, newSharedBuffer } from './shared-memory.ts';
export { makeMethodsStrict, strict } from './surplus-arguments.ts';
export { importFunction, moduleUrl, unlessAborted } from './user-code.ts';
