import { readFileSync } from 'node:fs';
import { inferSchema, initParser } from 'udsv';

// uDSV parses dates, but not times without a zone.
export const timesAsText = true;

export function read(path) {
  const text = readFileSync(path, 'utf8');
  const schema = inferSchema(text);
  return { schema, columns: initParser(schema).typedCols(text) };
}

export const values = ({ schema, columns }, name) =>
  columns[schema.cols.findIndex((column) => column.name === name)];
