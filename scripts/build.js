// Bundles the packages into dist/ and compiles each folder of packages/kernels/assembly to a wasm module.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  copyFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'tsdown';

const ASSEMBLY = 'packages/kernels/assembly';
// dist/ is replaced at the end, so that a failed build leaves the last one.
const fresh = `.build/dist-${process.pid}`;
process.on('exit', () => rmSync(fresh, { recursive: true, force: true }));
const CACHE = '.build/wasm';
// --debug keeps the functions' names for profilers; warning 201 is about 64-bit memories.
const FLAGS = [
  '--disableWarning',
  '201',
  '-O3',
  '--noAssert',
  '--importMemory',
  '--runtime',
  'stub',
  '--use',
  'abort=',
  '--enable',
  'simd',
  '--debug',
];
// Large arrays lie in memories that every thread's instance of the array module works on. A user can write to those,
// so that module stores its tables' zeros too.
const ARRAY_FLAGS = ['--enable', 'threads', '--sharedMemory', '--maximumMemory', '65536'];

// TypeScript's parser refuses decorators on functions, so the source spells them as comments and stays lintable.
function readAssembly(name, directory) {
  const path = resolve(directory, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline$/gm, '@inline') : null;
}

// Binaryen would fold inlined loops that differ only in a constant back into one, so the constants go in first.
function specialise(module) {
  module.runPasses(['precompute-propagate', 'dce', 'vacuum']);
}

/** A module's own folder and those that it imports from. */
function foldersOf(name) {
  const folders = new Set([join(ASSEMBLY, name)]);
  for (const folder of folders) {
    const source = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
    for (const [, other] of source.join().matchAll(/from '\.\.\/(\w+)/g)) folders.add(join(ASSEMBLY, other));
  }
  return folders;
}

async function compile(name) {
  const hash = createHash('sha256')
    .update(readFileSync('scripts/build.js'))
    .update(readFileSync('pnpm-lock.yaml'));
  for (const folder of foldersOf(name)) {
    for (const file of readdirSync(folder)) hash.update(readFileSync(join(folder, file)));
  }
  const cached = join(CACHE, `${name}-${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(cached)) {
    const { main } = await import('assemblyscript/asc');
    const { error } = await main(
      [
        `${ASSEMBLY}/${name}/index.ts`,
        '--outFile',
        cached,
        '--bindings',
        'raw',
        ...FLAGS,
        ...(name === 'array' ? ARRAY_FLAGS : ['--zeroFilledMemory']),
      ],
      {
        readFile: readAssembly,
        transforms: [{ afterCompile: specialise }],
        stderr: process.stderr,
      },
    );
    if (error) throw error;
  }
  writeFileSync(join(CACHE, `${name}.d.ts`), exportsType(cached));
  return cached;
}

/** The type of a module's functions, which the loaders import as `#wasm/<name>`, from the compiler's declarations. */
function exportsType(module) {
  const declarations = readFileSync(module.replace(/wasm$/, 'd.ts'), 'utf8');
  // Without the compiler's glue code, a truth comes back as a number.
  const methods = [...declarations.matchAll(/^ +export function (.*)/gm)].map(([, signature]) =>
    signature.replace(/boolean;$/, '0 | 1;'),
  );
  return `export default interface Exports {\n${methods.join('\n')}\n}\n`;
}

/** zstddec holds the reference decoder as base64 in its script. Its licence goes along. */
function copyZstd() {
  const script = fileURLToPath(import.meta.resolve('zstddec/stream'));
  const [, base64] = /"(AGFzbQ[^"]+)"/.exec(readFileSync(script, 'utf8'));
  writeFileSync(join(fresh, 'zstd.wasm'), base64, 'base64');
  copyFileSync(join(script, '../../LICENSE'), join(fresh, 'zstd.wasm.LICENSE'));
}

mkdirSync(CACHE, { recursive: true });
const modules = new Map();
for (const name of readdirSync(ASSEMBLY)) if (name !== 'shared') modules.set(name, await compile(name));
// tsdown empties its folder, so the modules go in after it.
await build({ logLevel: 'warn', outDir: fresh });
for (const [name, module] of modules) copyFileSync(module, join(fresh, `${name}.wasm`));
copyZstd();
rmSync('dist', { recursive: true, force: true });
renameSync(fresh, 'dist');
