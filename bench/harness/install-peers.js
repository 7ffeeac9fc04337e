import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { BenchError } from './bench-error.js';

const folder = new URL('..', import.meta.url);
const readManifest = (url) => JSON.parse(readFileSync(url, 'utf8'));

function polarsBinary() {
  const name = `nodejs-polars-${process.platform}-${process.arch}`;
  if (process.platform === 'win32') return `${name}-msvc`;
  if (process.platform !== 'linux') return name;
  const { header } = /** @type {{ header: { glibcVersionRuntime?: string } }} */ (process.report.getReport());
  return header.glibcVersionRuntime ? `${name}-gnu` : `${name}-musl`;
}

function isInstalled([name, version]) {
  const manifest = new URL(`node_modules/${name}/package.json`, folder);
  return existsSync(manifest) && readManifest(manifest).version === version;
}

/** Installs what bench/package.json pins, unless those very versions are there. */
export function installPeers() {
  const { dependencies } = readManifest(new URL('package.json', folder));
  // Polars' binary declares Node 22, so npm skips it on 20 unless it is named. It runs on 20.
  const binary = [polarsBinary(), dependencies['nodejs-polars']];
  if ([...Object.entries(dependencies), binary].every(isInstalled)) return;

  const flags = ['--no-save', '--no-package-lock', '--ignore-scripts', '--no-audit', '--no-fund'];
  // DuckDB's binary is an optional dependency, whatever the npm command that led here leaves out.
  const { status } = spawnSync('npm', ['install', ...flags, '--include=optional', binary.join('@')], {
    cwd: folder,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) throw new BenchError('npm could not install the packages in bench/package.json.');
}
