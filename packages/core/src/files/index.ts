export { withFileSource, type ByteSource } from './byte-source.ts';
export { fromfile, readArray, rowOrderBytes, tofile } from './raw-file.ts';
