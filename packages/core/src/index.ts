export { fileError, invalidArgument, placed, StridaError, type ErrorCode, type Place } from './errors.ts';
export { parseIsoTime } from './iso-time.ts';
export { loadModule, loadPeer } from './load-module.ts';
export { plural, printable, quoted, shown, suggestion } from './messages.ts';
export { asNumber, checkOptions, checkValue, isRecord, rule, type Rule, type Rules } from './options.ts';
export { adoptAddonGate, closeAddonGate, newAddonGate } from './addon-gate.ts';
export { arrayMakers } from './array-makers.ts';
export { Arena } from './arena.ts';
export {
  expectSharedBytes,
  passSharedBytes,
  releaseSharedBytes,
  reportSharedBytes,
} from './memory-pressure.ts';
export { allocateShared, bytesOf, copyBytes } from './shared-memory.ts';
export { makeMethodsStrict, strict } from './surplus-arguments.ts';
export { filePath, writeWholeFile, type Produce } from './whole-file.ts';
export { writeTargetOf } from './write-target.ts';
export * from './array/index.ts';
export * from './compute/index.ts';
export * from './dtype/index.ts';
export * from './files/index.ts';
export * from './print/index.ts';
export * from './records/index.ts';
export * from './routines/index.ts';
export { arrayFromMessage, arrayToMessage, type ArrayMessage } from './array-message.ts';
export { controlGroupSettings } from './control-groups.ts';
export { adviseHugePages } from './huge-pages.ts';
export { MemoryBudget, memoryLimitExceeded } from './memory-limit.ts';
