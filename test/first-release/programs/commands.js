import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

function run(line, status = 0) {
  const ended = spawnSync('bash', ['-o', 'pipefail', '-c', line], { encoding: 'utf8' });
  assert.equal(ended.status, status, `${line}\n${ended.stderr}`);
  return ended.stdout;
}

assert.match(run('strida --version'), /^\d+\.\d+\.\d+/);
assert.match(run('strida head orders.csv -n 2 --columns id,qty'), /id +qty\n.*\n.*\n +1 +4\n +2 +null\n$/);
assert.match(
  run('strida inspect orders.csv --schema zip:string,qty:int16'),
  /4 rows, 6 columns[^]*qty +int16/,
);
const { dialect, numRows, columns } = JSON.parse(run('strida inspect - --json < orders.csv'));
assert.deepEqual([dialect.delimiter, numRows, columns[2].missing, columns[2].max], [',', 4, 1, 4]);

const where = `"price > 4 and starts_with(item, 'j') or day in ('2024-01-03')"`;
const picked = run(`strida convert orders.csv - --where ${where} --select id --format ndjson`);
assert.equal(picked, '{"id":2}\n{"id":3}\n');
for (const extension of ['csv', 'tsv.gz', 'jsonl', 'feather', 'arrows', 'parquet', 'npy']) {
  // A second run replaces the output.
  const convert = `strida convert orders.csv orders.csv both.${extension} --select id,zip`;
  const last = run(`${convert} && ${convert} && strida convert both.${extension} - --where "id = 4"`);
  assert.equal(last, 'id,zip\n4,02134\n4,02134\n');
}
const flags =
  "--delimiter ';' --decimal , --no-header --skip-rows 1 --null-values - --threads 1 --escape-formulas";
const untidy = run(
  `printf 'title\\n=a;1,5\\nb;-\\nc;1;2\\n' | strida convert - - ${flags} --rejects bad.csv`,
);
assert.equal(untidy, `column_1,column_2\n"'=a",1.5\nb,\n`);
assert.equal(run('strida convert bad.csv - --select line,text'), 'line,text\n4,c;1;2\n');

run('strida inspect orders.csv --schema price:int32', 1);
run('strida head orders.csv --select none', 2);
