export { fileError, invalidArgument, placed, StridaError, type ErrorCode, type Place } from './errors.ts';
export { loadModule } from './load-module.ts';
export { plural, printable, quoted, shown, suggestion } from './messages.ts';
export { checkOptions, checkValue, isRecord, rule, type Rule, type Rules } from './options.ts';
export { Arena } from './arena.ts';
export { releaseSharedBytes, reportSharedBytes } from './memory-pressure.ts';
export { allocateShared, bytesOf, copyBytes } from './shared-memory.ts';
export { filePath, writeWholeFile } from './whole-file.ts';
