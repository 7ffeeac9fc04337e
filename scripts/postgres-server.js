// A throw-away PostgreSQL server on a loopback port, for the tests and the benchmark.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import {
  appendFileSync,
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

const DEBIAN = '/usr/lib/postgresql';

/** The folder of the server's programs, if they are installed. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [
    ...versions.map((version) => join(DEBIAN, version, 'bin')),
    ...(process.env.PATH ?? '').split(delimiter),
  ];
  const server = folders.map((folder) => join(folder, 'postgres')).find((path) => existsSync(path));
  return server && dirname(realpathSync(server));
}

export async function freePort() {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (listener.address());
  await once(listener.close(), 'close');
  return port;
}

// The server refuses to run as root.
function serverAccount() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** `settings` are lines for postgresql.conf, and `files` go in its folder. */
export async function startPostgres(settings = [], files = {}) {
  const programs = findPostgres();
  if (!programs) throw new Error(`PostgreSQL's server is neither under ${DEBIAN} nor on PATH.`);
  const account = serverAccount();
  const folder = mkdtempSync(join(tmpdir(), 'strida-postgres-'));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', 'data', ...args], {
      ...account,
      cwd: folder,
      env: { PATH: process.env.PATH, LC_ALL: 'C' },
      stdio: 'pipe',
    });
  const [port, password] = [await freePort(), randomUUID()];
  try {
    writeFileSync(join(folder, 'password'), password);
    if (account)
      for (const name of ['.', 'password']) chownSync(join(folder, name), account.uid, account.gid);
    run('initdb', '-U', 'strida', '--pwfile=password', '--auth=scram-sha-256', '-E', 'UTF8', '--no-sync');
    const own = [`port = ${port}`, "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''"];
    appendFileSync(join(folder, 'data', 'postgresql.conf'), `${[...own, ...settings].join('\n')}\n`);
    for (const [name, content] of Object.entries(files)) {
      writeFileSync(join(folder, 'data', name), content, { mode: 0o600 });
      if (account) chownSync(join(folder, 'data', name), account.uid, account.gid);
    }
    run('pg_ctl', '-l', 'log', '-w', 'start');
  } catch (error) {
    remove();
    throw error;
  }
  return {
    url: `postgres://strida:${password}@127.0.0.1:${port}/postgres`,
    env: {
      PGHOST: '127.0.0.1',
      PGPORT: String(port),
      PGUSER: 'strida',
      PGPASSWORD: password,
      PGDATABASE: 'postgres',
    },
    psql: join(programs, 'psql'),
    stop() {
      run('pg_ctl', '-m', 'immediate', '-w', 'stop');
      remove();
    },
  };
}
