import { DuckDBConnection, quotedString } from '@duckdb/node-api';

const connection = await DuckDBConnection.create();
const rowsOf = async (query) => (await connection.runAndReadAll(query)).getRowsJS();

export const convert = (path, output) =>
  connection.run(`copy (from read_csv(${quotedString(path)})) to ${quotedString(output)} (format parquet)`);

/** The row count and a sum of hashes for each column, taken in the types that `model`, another file, has. */
export async function fingerprint(path, model) {
  const columns = await rowsOf(`describe from read_parquet(${quotedString(model)})`);
  const sums = columns.map(([, type], place) => `sum(hash(#${place + 1}::${type}))`);
  const [[rows, ...hashes]] = await rowsOf(
    `select count(*), ${sums} from read_parquet(${quotedString(path)})`,
  );
  return {
    rows: Number(rows),
    ...Object.fromEntries(columns.map(([name], place) => [name, String(hashes[place])])),
  };
}
