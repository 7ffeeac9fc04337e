export { withFileSource, type ByteSource } from './byte-source.ts';
export { fromfile, inRowOrder, readArray, rowOrderBytes, tofile, type FromfileOptions } from './raw-file.ts';
