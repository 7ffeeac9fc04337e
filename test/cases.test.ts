// Each file in cases/ stands for a kind of fault. The expected values beside it are model-labelled.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readCsv } from '../dist/index.js';
import { failure, rowsOf } from './reading.ts';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const jsonAt = (name) => JSON.parse(readFileSync(pathOf(name), 'utf8'));
const stemsIn = (folder) =>
  readdirSync(pathOf(folder))
    .filter((name) => name.endsWith('.csv'))
    .map((name) => name.slice(0, -4));

function asJson(value, type) {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return value instanceof Date ? value.toISOString().slice(0, type === 'date' ? 10 : undefined) : value;
}

function described(table) {
  const types = table.columnNames.map((column) => table.column(column).type.replace(/^u|\d+$|tz$/g, ''));
  const rows = rowsOf(table).map((row) => row.map((value, column) => asJson(value, types[column])));
  return { columns: table.columnNames, types, rows };
}

describe.each([{}, { chunkBytes: 61, threads: 2 }])('with %j', (options) => {
  test.each(stemsIn('cases'))('%s', async (name) => {
    const expected = jsonAt(`cases/${name}.json`);
    const file = pathOf(`cases/${name}.csv`);
    const reading = readCsv(file, options);
    if (expected.error) {
      const { code, line, saying } = expected.error;
      const message = expect.stringContaining(saying);
      return expect(await failure(reading)).toMatchObject({ name: 'StridaError', code, file, line, message });
    }
    const { columns, types, rows } = expected;
    expect(described(await reading)).toEqual({ columns, types, rows });
  });
});

describe.each([{}, { chunkBytes: 7, threads: 1 }])('values, with %j', (chunking) => {
  test.each(stemsIn('cases/values'))('%s', async (name) => {
    const { options, error, warnings, mentions, ...expected } = jsonAt(`cases/values/${name}.json`);
    const reading = readCsv(pathOf(`cases/values/${name}.csv`), { ...options, ...chunking });
    if (error) return expect(await failure(reading)).toMatchObject({ name: 'StridaError', ...error });
    const table = await reading;
    expect(described(table)).toMatchObject(expected);
    if (mentions) expect(table.warnings).toMatchObject([{ message: expect.stringContaining(mentions) }]);
    else expect(table.warnings.map(({ code }) => code)).toEqual(warnings ?? []);
  });
});

describe('csv-spectrum', () => {
  const folder = '../node_modules/csv-spectrum';
  test.each(stemsIn(`${folder}/csvs`))('%s', async (name) => {
    const table = await readCsv(pathOf(`${folder}/csvs/${name}.csv`), { inferTypes: false });
    const expected = [jsonAt(`${folder}/json/${name}.json`)].flat();
    // The package's JSON has another phone number than its CSV.
    if (name === 'location_coordinates') expected[0]['Contact Phone Number'] = '2095257564';
    expect(table.toRows()).toEqual(expected);
  });
});
