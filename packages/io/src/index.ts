export { withFileSource, type ByteSource } from './input/byte-source.ts';
export {
  encodingNamed,
  likelyEncoding,
  UTF8,
  windows1252Spellings,
  WINDOWS_1252,
} from './input/encodings.ts';
export { bytesBetween, fileInput, type Input } from './input/input.ts';
export { deferStreamErrors, scannedTwice } from './input/scanned-streams.ts';
export { isStream, openSource, pathsOf, type Source } from './input/sources.ts';
export { withSpan, type FileIdentity, type ReadInto, type Span } from './input/span.ts';
export { Spool } from './input/spool.ts';
export { gzipped } from './output/gzipped.ts';
export { openStreamTarget, type StreamTarget } from './output/stream-target.ts';
export { filePath, MAX_IO_BYTES, writeWholeFile, type Produce } from './output/whole-file.ts';
export { writeTargetOf } from './output/write-target.ts';
