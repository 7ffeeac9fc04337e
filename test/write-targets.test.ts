// What a write does to the file, descriptor or response that it is given.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer, get } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { writeWholeFile } from '@strida/io';
import { col, scanCsv, writeArrow, writeCsv, writeNdjson, writeParquet } from 'strida';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CLI } from '../scripts/redis-server.js';
import { scratchFiles } from './reading.ts';

const file = scratchFiles();
const input = file('in.csv', 'n\n1\n');
const folder = dirname(input);
const textOf = (name: string) => fs.readFileSync(file(name), 'utf8');
const shell = (line: string, prefix: string[] = []) => {
  const [command, ...args] = [
    ...prefix,
    'bash',
    '-c',
    `strida() { '${process.execPath}' '${CLI}' "$@"; }; ${line}`,
  ];
  return spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
};
const linux = test.skipIf(process.platform !== 'linux');
const asRoot = test.skipIf(process.getuid?.() !== 0);

linux.each(['/dev/stdout', '/dev/fd/1', '/proc/self/fd/1', 'link'])(
  '%s is written through, and never replaced',
  (name) => {
    const convert = `strida convert in.csv ${name} --format csv`;
    const lines = `ln -sf /dev/stdout link; echo old > log; ${convert} >> log; { echo a; ${convert}; echo b; } > both`;
    // The last one goes to a socket, which is what Node gives a child.
    expect(shell(`${lines}; ${convert}`)).toMatchObject({ status: 0, stdout: 'n\n1\n', stderr: '' });
    expect([textOf('log'), textOf('both')]).toEqual(['old\nn\n1\n', 'a\nn\n1\nb\n']);
  },
);

linux('a descriptor gets each row once, though a late value changes a type', () => {
  const late = `n\n${'1\n'.repeat(2e6)}x\n`;
  file('late.csv', late);
  expect(shell('strida convert late.csv /dev/stdout --format csv > log').status).toBe(0);
  expect(textOf('log') === late).toBe(true);
  const closed = shell('set -o pipefail; strida convert late.csv /dev/stdout --format csv | head -1');
  expect(closed).toMatchObject({ status: 0, stdout: 'n\n' });
});

test('the content is on the disk before the file gets its name', async () => {
  const handle = await fs.promises.open(input);
  const namesAtSync: boolean[] = [];
  const spy = vi.spyOn(Object.getPrototypeOf(handle), 'sync');
  spy.mockImplementation(async () => void namesAtSync.push(fs.existsSync(file('synced'))));
  await writeWholeFile(file('synced'), (write) => write(Buffer.from('new'))).finally(() => spy.mockRestore());
  await handle.close();
  expect(namesAtSync).toEqual([false, true]);
});

test('a disk that fails once, early in a long write, leaves the old file', async () => {
  const handle = await fs.promises.open(input);
  const spy = vi.spyOn(Object.getPrototypeOf(handle), 'sync');
  spy.mockRejectedValueOnce(Object.assign(new Error('i/o error'), { code: 'EIO', syscall: 'fsync' }));
  let flushesWhileWriting = 0;
  const writing = writeWholeFile(file('long', 'old'), async (write) => {
    for (let piece = 0; piece < 5; piece++) await write(new Uint8Array(2 ** 22));
    flushesWhileWriting = spy.mock.calls.length;
  });
  await expect(writing.finally(() => spy.mockRestore())).rejects.toMatchObject({ code: 'IO_ERROR' });
  await handle.close();
  expect([flushesWhileWriting, textOf('long')]).toEqual([1, 'old']);
});

const NOBODY = 65534;

/** Writes as another user, once all is loaded that the user might not be able to read. */
function writeAsNobody(path: string) {
  const script = `const { Table, writeCsv } = require('strida'), table = Table.fromColumns({ n: [1] });
    writeCsv(table, '/dev/null').then(() => {
      process.setgid(${NOBODY}), process.setuid(${NOBODY});
      return writeCsv(table, process.argv[1]);
    }).catch((error) => console.log(error.code, error.message));`;
  fs.chmodSync(folder, 0o755);
  return spawnSync(process.execPath, ['-e', script, path], { encoding: 'utf8' });
}

asRoot('a replaced file keeps its owner and group', async () => {
  fs.chownSync(file('owned.csv', 'old'), NOBODY, 1234);
  await writeCsv(scanCsv(input), file('owned.csv'));
  expect([textOf('owned.csv'), fs.statSync(file('owned.csv'))]).toMatchObject([
    'n\n1\n',
    { uid: NOBODY, gid: 1234 },
  ]);
});

asRoot("another user's file keeps them too", () => {
  fs.mkdirSync(file('open'));
  for (const path of [file('open'), file('open/theirs.csv', 'a longer old text')]) fs.chmodSync(path, 0o777);
  expect(writeAsNobody(file('open/theirs.csv'))).toMatchObject({ stdout: '', stderr: '' });
  expect([textOf('open/theirs.csv'), fs.statSync(file('open/theirs.csv')).uid]).toEqual(['n\n1\n', 0]);
  expect(fs.readdirSync(file('open'))).toEqual(['theirs.csv']);
});

asRoot('a folder that may not be written to is named as the fault', () => {
  fs.mkdirSync(file('closed'), 0o755);
  fs.chmodSync(file('closed/open.csv', 'old'), 0o666);
  expect(writeAsNobody(file('closed/open.csv')).stdout).toContain(
    `its folder, "${file('closed')}", may not be written to`,
  );
  expect(textOf('closed/open.csv')).toBe('old');
});

linux('a file that is a mount point is written', ({ skip }) => {
  const inOwnMounts = (line: string) =>
    shell(`mount --bind outside.csv inside.csv && ${line}`, ['unshare', '-m']);
  for (const name of ['outside.csv', 'inside.csv']) file(name, 'a longer old text');
  skip(inOwnMounts('true').status !== 0, 'this user may not mount');
  expect(inOwnMounts('strida convert in.csv inside.csv')).toMatchObject({ status: 0, stderr: '' });
  expect([textOf('outside.csv'), fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'))]).toEqual([
    'n\n1\n',
    [],
  ]);
});

test.each([
  ['m*.csv', ['m1.csv', 'm2.csv', 'other.csv']],
  ['m*.csv', ['m.csv', 'm10.csv', 'm9.csv', 'other.csv']],
  ['*/m.csv', ['2023/m.csv', '2024/m.csv']],
])('convert %s, with the output forgotten, overwrites none of %j', (pattern, names) => {
  const own = fs.mkdtempSync(join(folder, 'pattern-'));
  for (const name of names) fs.cpSync(input, join(own, name));
  const convert = `cd '${own}'; strida convert ${pattern}`;
  expect(shell(convert)).toMatchObject({ status: 2, stderr: expect.stringContaining('-o FILE') });
  for (const name of names) expect(fs.readFileSync(join(own, name), 'utf8')).toBe('n\n1\n');
  const matched = names.filter((name) => name !== 'other.csv');
  expect(shell(`${convert} -o all.csv && cat all.csv`).stdout).toBe(`n\n${'1\n'.repeat(matched.length)}`);
});

test('-o replaces any output, and a new one needs no -o', () => {
  file('v1.csv', 'n\n1\n');
  const lines = [
    'v1.csv v2.csv',
    'v1.csv v1.csv -o v2.csv',
    'v2.csv out.csv',
    'v2.csv out.csv',
    'out.csv -o -',
  ];
  expect(shell(lines.map((line) => `strida convert ${line}`).join(' && ')).stdout).toBe('n\n1\n1\n');
  expect(shell('strida convert v1.csv -o a.csv -o b.csv').status).toBe(2);
  expect(shell('strida convert v1.csv -o v1.csv').stderr).toContain('is also an input');
});

async function answerOf(query, write) {
  const server = createServer((_, response) =>
    write(query, response).catch(({ code }) => response.headersSent || response.writeHead(400).end(code)),
  ).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const [response] = await once(
    get({ host: '127.0.0.1', port: server.address().port, agent: false }),
    'response',
  );
  return [response.statusCode, await text(response)];
}

test.each([writeCsv, writeNdjson, writeArrow, writeParquet])(
  'after a bad plan, $name leaves a response able to answer',
  async (write) => {
    expect(await answerOf(scanCsv(input).select('none'), write)).toEqual([400, 'UNKNOWN_COLUMN']);
    expect(await answerOf(scanCsv(input).withColumns({ n: col('n').add(2 ** 31 - 1) }), write)).toEqual([
      400,
      'OVERFLOW',
    ]);
  },
);

test('a response that has begun is cut off, so that it is not taken for whole', async () => {
  const late = scanCsv(file('overflow.csv', `n\n${'1\n'.repeat(2e6)}2\n`)).withColumns({
    n: col('n').add(2 ** 31 - 2),
  });
  await expect(answerOf(late, writeCsv)).rejects.toMatchObject({ code: 'ECONNRESET' });
});
