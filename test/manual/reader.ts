// Follows examples as a reader would, in a folder that has the sample files and has strida installed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { transformSync } from 'esbuild';
import manifest from '../../package.json';
import { CLI, launch } from '../../scripts/redis-server.js';
import { ROOT, type Example } from './pages.ts';

const INSTALLED = ['@types', 'comlink', 'pg', 'vega-datasets'];

export interface Servers {
  postgres?: { url: string; env: Record<string, string> };
  redis?: { url: string };
}

export function readersFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'strida-manual-')));
  const link = (target: string, name: string) => symlinkSync(target, join(folder, 'node_modules', name));
  cpSync(join(ROOT, 'docs/data'), folder, { recursive: true });
  // What the examples of a cluster find on its shared file system.
  for (const month of ['jan', 'feb'])
    cpSync(join(folder, 'flights.csv'), join(folder, `data/in/${month}.csv`));
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  link(ROOT, 'strida');
  link(CLI, '.bin/strida');
  link(join(ROOT, 'node_modules/esbuild/bin/esbuild'), '.bin/esbuild');
  for (const name of INSTALLED) link(join(ROOT, 'node_modules', name), name);
  return folder;
}

/** Installing, testing and benchmarking are not repeated here, but what they name must exist. */
function checkNpmCommand(line: string): void {
  const [, command, ...words] = line.split(/ +/);
  const [names, known] =
    command === 'install'
      ? [words, manifest.devDependencies]
      : [[command === 'run' ? words[0] : command], manifest.scripts];
  for (const name of names) if (!(name in known)) throw new Error(`${line}: package.json has no ${name}.`);
}

export class Reader {
  private readonly folder = readersFolder();
  private readonly running: ReturnType<typeof launch>[] = [];
  private serviceUrl: string | undefined;

  constructor(private readonly servers: Servers) {}

  /** Resolves to the exit code and to all that a terminal would show. */
  async follow({ language, code, file }: Example): Promise<{ status: number; output: string }> {
    const local = this.madeLocal(code);
    const nothing = { status: 0, output: '' };
    if (language !== 'sh') {
      const script = language === 'ts' ? transformSync(local, { loader: 'ts' }).code : local;
      writeFileSync(join(this.folder, file ?? 'example.mjs'), script);
      return file ? nothing : this.shell('node example.mjs');
    }
    if (code.startsWith('npm start')) return this.shell(local.replace('npm', `npm --prefix '${ROOT}'`));
    if (code.startsWith('strida worker')) await this.start([CLI, ...local.split(/ +/).slice(1)], /is ready/);
    else if (code === 'npm run service')
      this.serviceUrl = await this.start([join(ROOT, 'scripts/run.js'), 'service'], /http:\S+(?=\n)/);
    else if (code.startsWith('npm ')) checkNpmCommand(code);
    else return this.shell(local);
    return nothing;
  }

  async leave(): Promise<void> {
    await Promise.all(this.running.map((each) => each.kill()));
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Every address becomes that of a server which the test has started, so no example reaches another. */
  private madeLocal(code: string): string {
    const { postgres, redis } = this.servers;
    const urls = { postgres: postgres?.url, redis: redis?.url, http: this.serviceUrl };
    return code
      .replace(/(?<=[ '])\/data\b/g, join(this.folder, 'data'))
      .replace(/\b(\w+):\/\/[^\s'"/]*([^\s'"]*)/g, (url, scheme: keyof typeof urls, path) => {
        if (!urls[scheme]) throw new Error(`The test has no server for ${url}.`);
        return scheme === 'http' ? urls[scheme] + path : urls[scheme];
      });
  }

  /** Leaves a process running, and resolves to the words with which it said that it is ready. */
  private async start(args: string[], ready: RegExp): Promise<string> {
    const started = launch(process.execPath, args, { PORT: '0' });
    this.running.push(started);
    await started.said(ready);
    return ready.exec(started.output())![0];
  }

  private async shell(command: string): Promise<{ status: number; output: string }> {
    const child = spawn('bash', ['-o', 'pipefail', '-c', `exec 2>&1; ${command}`], {
      cwd: this.folder,
      stdio: ['ignore', 'pipe', 'ignore'],
      env: {
        ...process.env,
        ...this.servers.postgres?.env,
        PATH: join(this.folder, 'node_modules/.bin') + delimiter + process.env.PATH,
        COLUMNS: '',
        FORCE_COLOR: '0',
        no_proxy: '127.0.0.1',
      },
    });
    const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
    return { status, output };
  }
}
