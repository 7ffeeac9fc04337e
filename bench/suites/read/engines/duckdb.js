import { DuckDBConnection, quotedIdentifier, quotedString } from '@duckdb/node-api';

const connection = await DuckDBConnection.create();
const pattern = (path) => quotedString(path.endsWith('.csv') ? path : `${path}/*.csv`);

// A table, because a query alone builds only the columns it needs.
export const read = (path) => connection.run(`create table t as from read_csv(${pattern(path)})`);
export const release = () => connection.run('drop table t');
export const rowCount = async (created) => (await created.getRows())[0][0];

export async function values(_, name) {
  const reader = await connection.runAndReadAll(`select ${quotedIdentifier(name)} from t`);
  return reader.getColumnsJS()[0];
}
