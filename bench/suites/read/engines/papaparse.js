import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// `import` would first scan this CommonJS module for its exports, which slows a short process.
const Papa = createRequire(import.meta.url)('papaparse');

export const timesAsText = true;
export const read = (path) =>
  Papa.parse(readFileSync(path, 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
export const rowCount = (rows) => rows.length;
export const values = (rows, name) => rows.map((row) => row[name]);
