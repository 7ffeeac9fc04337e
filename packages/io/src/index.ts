export { filePath } from './file-path.ts';
export type { WebStream } from './input/byte-stream.ts';
export {
  encodingNamed,
  likelyEncoding,
  UTF8,
  windows1252Spellings,
  WINDOWS_1252,
} from './input/encodings.ts';
export { headOfBytes, headOfFile, headOfStream } from './input/first-bytes.ts';
export { bytesBetween, fileInput, type Input, type SizedInput } from './input/input.ts';
export { openFile, withFile } from './input/open-file.ts';
export { copyRange, inputSize, spanOver, type ByteRange } from './input/ranges.ts';
export { bytesOfSource, isStream, openSource, pathsOf, streamPath, type Source } from './input/sources.ts';
export { withSpan, type FileIdentity, type ReadInto, type Span } from './input/span.ts';
export { Spool } from './input/spool.ts';
export { appendToFile } from './output/append.ts';
export { gzipped } from './output/gzipped.ts';
export { openStreamTarget, type StreamTarget } from './output/stream-target.ts';
export { MAX_IO_BYTES, writeWholeFile, type Produce } from './output/whole-file.ts';
export { writeTargetOf } from './output/write-target.ts';
export { temporaryPath } from './temporary-files.ts';
