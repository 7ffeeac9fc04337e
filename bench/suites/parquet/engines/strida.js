import { readParquet, scanCsv, writeParquet } from '../../../../dist/index.js';

export const convert = (path, output) => writeParquet(scanCsv(path), output);
export const read = (path) => readParquet(path);
export const write = (table, output) => writeParquet(table, output);
