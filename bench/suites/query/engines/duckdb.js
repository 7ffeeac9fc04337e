import { DuckDBConnection, quotedString } from '@duckdb/node-api';

const connection = await DuckDBConnection.create();
const firstRow = async (query) => (await connection.runAndReadAll(query)).getRowsJS()[0].map(Number);

/** A result is the name of a table, so that all of it is built and none of it crosses into JavaScript. */
async function create(query, name = 'answer') {
  await connection.run(`create table ${name} as ${query}`);
  return name;
}

function aggregate([name, first = '*', second]) {
  if (name === 'range') return `max(${first}) - min(${second})`;
  return `${name === 'std' ? 'stddev' : name}(${first})`;
}

/** A file, in the place of a table's name. */
export const csv = (path) => `read_csv(${quotedString(path)})`;
export const load = ({ table, path }) => create(`from ${csv(path)}`, table);
export const release = () => connection.run('drop table if exists answer');

export function group([table], { keys, aggregates }) {
  const named = Object.entries(aggregates).map(([name, spec]) => `${aggregate(spec)} as ${name}`);
  return create(`select ${keys}, ${named} from ${table} group by ${keys}`);
}
export const join = ([left, right], { on, how }) => create(`from ${left} ${how} join ${right} using (${on})`);
export const filter = ([table], { column, above }) => create(`from ${table} where ${column} > ${above}`);
export const sort = ([table], { by }) => create(`from ${table} order by ${by}`);

const scan = (path) => `from ${csv(path)} where v1 > 3`;
export const groupFile = (path) =>
  create(`select id1, sum(v2) as v2, mean(v3) as v3 ${scan(path)} group by id1`);
export const copyFile = (path, output) => connection.run(`copy (${scan(path)}) to ${quotedString(output)}`);

export const rowCount = async (table) => (await firstRow(`select count(*) from ${table}`))[0];
export const moments = (table, name) => firstRow(`select fsum(${name}), fsum(${name} ** 2) from ${table}`);
export const cell = async (table, name, row) =>
  (await firstRow(`select ${name} from ${table} limit 1 offset ${row}`))[0];
