export { fileError, invalidArgument, placed, StridaError, type ErrorCode, type Place } from './errors.ts';
export { loadModule } from './load-module.ts';
export { plural, printable, quoted, shown, suggestion } from './messages.ts';
export { checkOptions, checkValue, isRecord, rule, type Rule, type Rules } from './options.ts';
export { allocateShared, Arena, bytesOf, copyBytes, reportSharedBytes } from './shared-memory.ts';
