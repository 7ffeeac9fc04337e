import { DuckDBConnection, quotedString } from '@duckdb/node-api';

const connection = await DuckDBConnection.create();

export const clean = (path, output) =>
  connection.run(String.raw`copy (
    select * replace (
        trim(customer) as customer,
        replace(replace(replace(rtrim(amount, ')'), '(', '-'), '$', ''), ',', '')::decimal(12, 2) as amount
      ),
      regexp_extract(item, 'SKU-(\d+)', 1) as sku
    from read_csv(${quotedString(path)}, dateformat = '%d/%m/%y', types = { day: 'date', amount: 'varchar' })
    where sku <> '' and qty > 0
  ) to ${quotedString(output)} (format parquet)`);

/** The totals that the file's maker took, from a job's output. */
export async function totalsOf(path) {
  const result = await connection.runAndReadAll(`
    select count(*) as rows, sum(id) as id, sum(length(customer)) as customer, sum(sku::int) as sku,
      sum(day - date '1970-01-01') as day, sum(qty) as qty, sum(amount * 100)::bigint as cents
    from read_parquet(${quotedString(path)})`);
  const [totals] = result.getRowObjectsJS();
  return Object.fromEntries(Object.entries(totals).map(([name, total]) => [name, Number(total)]));
}
