import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import stringWidth from 'string-width';
import { describe, expect, test } from 'vitest';

const pathOf = (relative: string) => fileURLToPath(new URL(`../${relative}`, import.meta.url));
const CLI = pathOf('dist/cli.js');
const BIRDS = pathOf('node_modules/vega-datasets/data/birdstrikes.csv');

function strida(args: string[], input = '', width?: number) {
  const env = { ...process.env, COLUMNS: String(width ?? '') };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    input,
    env,
    encoding: 'utf8',
  });
  return { status, stdout, stderr, lines: stdout.trimEnd().split('\n') };
}

const reportOf = (args: string[], input?: string) =>
  JSON.parse(strida(['inspect', '--json', ...args], input).stdout);

describe('inspect', () => {
  test('the report of a real file agrees with papaparse', () => {
    const { data } = Papa.parse<Record<string, string>>(readFileSync(BIRDS, 'utf8'), {
      header: true,
      skipEmptyLines: true,
    });
    const name = 'Speed IAS in knots';
    const speeds = data.filter((row) => row[name] !== '').map((row) => Number(row[name]));
    const report = reportOf([BIRDS]);
    expect(report).toMatchObject({ numRows: data.length, dialect: { delimiter: ',' } });
    expect(report.columns.at(-1)).toMatchObject({
      name,
      type: 'int32',
      missing: data.length - speeds.length,
      min: Math.min(...speeds),
      max: Math.max(...speeds),
    });
  });

  test('each column has its type, gaps, histogram and values', () => {
    const { status, stderr, lines } = strida(['inspect', '-'], 'qty;item\n1;tea\n;tea\n3;jam\n3;tea\n');
    expect([status, stderr]).toEqual([0, '']);
    expect(lines).toEqual([
      'stdin: 4 rows, 2 columns',
      `utf-8, delimiter ';', quote '"'`,
      '',
      'column  type    missing  histogram  values',
      '──────  ──────  ───────  ─────────  ────────────────────────────',
      'qty     int32   1 (25%)  ▄ █        1 to 3',
      'item    string        0  █▃         2 distinct: tea 75%, jam 25%',
    ]);
  });

  test('a file with a header alone has no rows', () => {
    expect(strida(['inspect', '-'], 'a,b\n').lines[0]).toBe('stdin: 0 rows, 2 columns');
  });

  test('flags reach the reader', () => {
    const flags = [
      '--delimiter',
      'tab',
      '--skip-rows',
      '1',
      '--no-header',
      '--limit',
      '2',
      '--null-values',
      '-,?',
    ];
    const picks = ['--columns', 'column_2,column_1', '--schema', 'column_1:int8', '--no-infer-types'];
    expect(reportOf(['-', ...flags, ...picks], 'title\n1\t7\t0\n?\t8\t0\n3\t9\t0\n').columns).toMatchObject([
      { name: 'column_2', type: 'string', max: '8' },
      { name: 'column_1', type: 'int8', missing: 1 },
    ]);
  });

  test('a size may have a unit', () => {
    const inspect = (size: string) =>
      strida(['inspect', '-', '--max-row-bytes', size], `a\n${'x'.repeat(3000)}\n`);
    expect([inspect('2kB').status, inspect('4kB').status]).toEqual([1, 0]);
  });

  test("the comma in a decimal's name parts nothing", () => {
    const { columns } = reportOf(['-', '--schema', 'a:decimal(12,2),b:decimal(3,0)'], 'a,b\n1.5,2\n');
    expect(columns).toMatchObject([
      { type: 'decimal(12,2)', max: '1.50' },
      { type: 'decimal(3,0)', max: '2' },
    ]);
  });

  test('a name may hold a colon or an escaped comma', () => {
    const { columns } = reportOf(
      ['-', '--schema', 'a:b:int8', '--schema', 'c\\,d:string'],
      'a:b,"c,d"\n1,2\n',
    );
    expect(columns).toMatchObject([{ type: 'int8' }, { type: 'string' }]);
  });
});

describe('head', () => {
  test('wide characters stay aligned, and numbers stand to the right', () => {
    expect(strida(['head', '-', '-n', '2'], 'city,n\n東京都内,1\nKöln,\nRome,3\n').lines).toEqual([
      'city          n',
      'string    int32',
      '────────  ─────',
      '東京都内      1',
      'Köln       null',
    ]);
  });

  test('ten rows are shown unless told otherwise', () => {
    expect(strida(['head', BIRDS]).lines).toHaveLength(3 + 10);
    expect(strida(['head', BIRDS, '-n', '0']).lines).toHaveLength(3);
  });

  test.each(['id,item\n1,tea\n', '{"id":1,"item":"tea"}\n'])(
    '-n 0 shows the names and types of %j',
    (input) => {
      expect(strida(['head', '-', '-n', '0'], input).lines).toEqual([
        '   id  item',
        'int32  string',
        '─────  ──────',
      ]);
    },
  );

  test('columns that do not fit go on below', () => {
    expect(strida(['head', BIRDS], '', 60).stdout).toMatch(/^Airport Name[^]*\n\n[^]*Speed IAS in knots/);
  });

  test('a closed pipe is no error', async () => {
    const child = spawn(process.execPath, [CLI, 'head', BIRDS, '-n', '5000']);
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([status, stderr]).toEqual([0, []]);
  });
});

describe('output', () => {
  test.each([20, 50, 80])('fits a width of %i', (width) => {
    const input = `${'名前'.repeat(30)},at\n${'😀東'.repeat(40)},2024-03-31T01:02:03.000004Z\nx,2025-01-01T00:00:00Z\n`;
    for (const command of ['head', 'inspect']) {
      const { status, lines } = strida([command, '-'], input, width);
      expect(status).toBe(0);
      expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
    }
  });

  test('control characters never come out raw', () => {
    const text = '\x1b[2J\x9b\x7f\u202e';
    const input = `a${text},b\n${text},1\n`;
    const commands = [
      ['head', '-'],
      ['inspect', '-'],
      ['inspect', '-', '--json'],
      ['head', '-', '--schema', `a${text}:int8`],
      ['head', `missing${text}.csv`],
      ['head', '-', `--${text}`],
    ];
    for (const args of commands) {
      const { stdout, stderr } = strida(args, input);
      expect(stdout + stderr).toContain('\\u001b[2J\\u009b\\u007f\\u202e');
    }
    expect(reportOf(['-'], input).columns[0].min).toBe(text);
  });

  test('a warning goes to stderr and names the flag', () => {
    const { status, stdout, stderr } = strida(['head', '-'], 'day,n\n03/04/2024,1\n');
    expect(status).toBe(0);
    expect(stderr).toMatch(/^strida: warning: .*--date-order dmy/);
    expect(stdout).not.toContain('warning');
  });

  test('skipped rows are reported', () => {
    const { status, stderr } = strida(['inspect', '-', '--on-bad-row', 'skip'], 'a,b\n1,2\n3,4,5\n6,7\n');
    expect(status).toBe(0);
    expect(stderr).toMatch(/warning: .*\b1 .*row/);
  });
});

describe('exit codes', () => {
  test('--help has examples, and --version is that of the package', () => {
    for (const args of [[], ['inspect'], ['head']]) {
      expect(strida([...args, '--help'])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('Examples:'),
      });
    }
    const { version } = JSON.parse(readFileSync(pathOf('package.json'), 'utf8'));
    expect(strida(['--version'])).toMatchObject({ status: 0, lines: [version] });
  });

  test.each([
    [1, ['inspect', 'no-such.csv'], /no-such\.csv: no such file/],
    [1, ['inspect', '-', '--schema', 'qty:int32'], /3: .*"12 kg".*--on-bad-row skip/],
    [2, [], /Usage:/],
    [2, ['inspct'], /Did you mean inspect/],
    [2, ['head'], /missing required argument/],
    [2, ['head', '-', '-n', '-1'], /whole number/],
    [2, ['head', '-', '--chunk-bytes', '0'], /--chunk-bytes must be/],
    [2, ['head', '-', '--schema', 'qty'], /name:type/],
    [2, ['head', '-', '--schema', 'qty:int23'], /Did you mean "int/],
    [2, ['head', '-', '--columns', 'qyt'], /Did you mean "qty"/],
  ])('%i, with no stack trace, for %j', (expected, args, message) => {
    const { status, stdout, stderr } = strida(args, 'id,qty\n1,4\n2,12 kg\n');
    expect([status, stdout]).toEqual([expected, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
