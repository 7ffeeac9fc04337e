import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { beforeAll, expect, test } from 'vitest';
import { scratchFiles } from './reading.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const file = scratchFiles();
let packed: { filename: string; unpackedSize: number };
let tarball: Uint8Array<ArrayBuffer>;

beforeAll(() => {
  const command = `npm pack --json --ignore-scripts --pack-destination "${dirname(file('any'))}"`;
  [packed] = JSON.parse(execSync(command, { cwd: root, encoding: 'utf8', stdio: 'pipe' }));
  tarball = new Uint8Array(readFileSync(file(packed.filename)));
});

test('publint has nothing to say', async () => {
  expect((await publint({ pack: { tarball: tarball.buffer }, strict: true })).messages).toEqual([]);
});

test('every entry has the right types under every module resolution', async () => {
  const result = await checkPackage(createPackageFromTarballData(tarball));
  expect(result).toMatchObject({ types: { kind: 'included' }, problems: [] });
});

/** The folders of all that a package brings with it on this platform. */
function dependenciesOf(folder: string, found = new Set<string>()): Set<string> {
  const manifest = join(folder, 'package.json');
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(manifest, 'utf8'));
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const places = createRequire(manifest).resolve.paths(`${name}/`)!;
    const installed = places.map((place) => join(place, name)).find(existsSync);
    if (!installed || found.has(realpathSync(installed))) continue;
    dependenciesOf(realpathSync(installed), found.add(realpathSync(installed)));
  }
  return found;
}

test('a default install is under 15 MB', () => {
  const files = [...dependenciesOf(root)].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => statSync(join(folder, name))),
  );
  const bytes = files.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
  expect(files).not.toEqual([]);
  expect(packed.unpackedSize + bytes).toBeLessThan(15e6);
});
