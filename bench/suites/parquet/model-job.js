import { statSync } from 'node:fs';
import { convert, fingerprint } from './engines/duckdb.js';

/** DuckDB's Parquet file of a CSV file: what every engine reads, and what their output is compared with. */
export default async function writeModel({ source, path }) {
  await convert(source, path);
  return { bytes: statSync(path).size, expected: await fingerprint(path, path) };
}
