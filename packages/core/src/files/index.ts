export { withFileSource, type ByteSource } from './byte-source.ts';
export { fromfile, readArray, rowOrderBytes, tofile, type FromfileOptions } from './raw-file.ts';
