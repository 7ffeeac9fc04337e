// Stands behind every npm script. It runs before anything is installed, so it uses Node's built-ins alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.10';
const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const userDirectory = process.env.INIT_CWD ?? process.cwd();

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

const node = (script, args = [], options = {}) =>
  run(process.execPath, [join(root, script), ...args], options);

// Set-up reports on stderr, so that `npm start` and `npm pack` keep stdout for their results.
const quietly = { stdio: ['ignore', 2, 2] };

function filesUnder(path) {
  return readdirSync(join(root, path), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === 'node_modules' || entry.name === 'test') return [];
    return entry.isDirectory() ? filesUnder(join(path, entry.name)) : [join(path, entry.name)];
  });
}

/** Runs `step` unless it already ran on these very files and `product` is still there. */
function whenChanged(files, stampFile, product, step) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stamp = join(root, stampFile);
  if (existsSync(join(root, product)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  step();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

function install() {
  whenChanged(['pnpm-lock.yaml'], 'node_modules/.installed', 'node_modules/tsdown', () => {
    // The build needs the development tools, whatever the npm command that led here was told to leave out.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_(omit|production|global|dry.run|package|call)|node_env)$/i.test(name),
    );
    // --ignore-scripts also keeps pnpm from calling this file again through `prepare`.
    run('npx', ['--yes', PNPM, 'install', '--frozen-lockfile', '--ignore-scripts'], {
      ...quietly,
      shell: process.platform === 'win32',
      env: { ...Object.fromEntries(inherited), CI: 'true' },
    });
  });
}

function build() {
  install();
  const settings = ['pnpm-lock.yaml', 'package.json', 'tsconfig.json', 'tsdown.config.js'];
  const sources = [...settings, ...['packages', 'apps', 'scripts'].flatMap(filesUnder)];
  whenChanged(sources, '.build/built', 'dist/index.js', () => node('scripts/build.js', [], quietly));
}

const commands = {
  build,
  start(args) {
    build();
    const example = ['inspect', join(root, 'node_modules/vega-datasets/data/birdstrikes.csv')];
    node('dist/cli.js', args.length > 0 ? args : example, { cwd: userDirectory });
  },
  test(args) {
    // A filter chooses among all the files, the slow ones too.
    const isFiltered = args.some((arg) => !arg.startsWith('-'));
    commands['test:all'](isFiltered ? args : ['--project=quick', ...args]);
  },
  'test:all'(args) {
    build();
    node('node_modules/vitest/vitest.mjs', ['run', ...args]);
  },
  fuzz([runs = '20000', seed = String(Date.now() % 2 ** 31)]) {
    build();
    console.error(`npm run fuzz -- ${runs} ${seed}`);
    const env = { ...process.env, FUZZ_RUNS: runs, FUZZ_SEED: seed };
    node('node_modules/vitest/vitest.mjs', ['run', 'test/fuzz.test.ts'], { env });
  },
  check() {
    // The build gives the kernels' types, and the declarations that the benchmarks are checked against.
    build();
    node('node_modules/typescript/bin/tsc');
    node('scripts/check-imports.js');
    node('node_modules/typescript/bin/tsc', ['--project', 'bench']);
    node('node_modules/eslint/bin/eslint.js', ['.']);
    node('node_modules/prettier/bin/prettier.cjs', ['--check', '--log-level=warn', '.']);
  },
  format() {
    install();
    node('node_modules/prettier/bin/prettier.cjs', ['--write', '--log-level=warn', '.']);
  },
  service() {
    build();
    // In this process, so that a signal to stop reaches it.
    return import('../dist/service.js');
  },
  bench(args) {
    build();
    node('bench/run.js', args);
  },
};

const [command, ...args] = process.argv.slice(2);
commands[command](args);
