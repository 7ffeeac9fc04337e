import { scanCsv } from '../../../dist/index.js';
import { loadPostgres } from '../../../dist/postgres.js';

/** Loads a file into the table t, on the server that the PG* variables name. */
export default async function load({ path, mode }) {
  const { numRows } = await loadPostgres(scanCsv(path), { table: 't', mode });
  return { numRows, peakBytes: process.resourceUsage().maxRSS * 1024 };
}
