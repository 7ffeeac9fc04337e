import { readParquet, scanCsv, writeParquet } from '../../../../dist/index.js';

export const convert = (path, output) => writeParquet(scanCsv(path), output);
export const read = (path) => readParquet(path);
/** @param {import('../../../../dist/index.js').Table} table */
export const write = (table, output) => writeParquet(table, output);
