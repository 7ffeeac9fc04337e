import { defineConfig, Rolldown } from 'tsdown';

const entries = {
  index: 'packages/strida/src/index.ts',
  array: 'packages/strida/src/array.ts',
  parallel: 'packages/strida/src/parallel.ts',
  postgres: 'packages/strida/src/postgres.ts',
  cluster: 'packages/strida/src/cluster.ts',
  comlink: 'packages/strida/src/comlink.ts',
};
const common = {
  platform: 'node',
  target: 'node20',
  fixedExtension: false,
  checks: { pluginTimings: false },
};

/** The modules that importing an entry runs. */
async function modulesLoadedBy(input) {
  const bundle = await Rolldown.rolldown({ input, platform: 'node', tsconfig: 'tsconfig.json' });
  const { output } = await bundle.generate({ format: 'esm' });
  const chunks = new Set([output[0]]);
  for (const { imports } of chunks) {
    for (const chunk of output) if (imports.includes(chunk.fileName)) chunks.add(chunk);
  }
  const modules = [...chunks].flatMap((chunk) => Object.entries(chunk.modules));
  return new Set(modules.filter(([, { renderedLength }]) => renderedLength > 0).map(([id]) => id));
}

// Each file costs Node a millisecond or two to load, and sharing code between the entries would make two dozen.
async function inFewChunks() {
  const [tables, arrays] = await Promise.all([entries.index, entries.array].map(modulesLoadedBy));
  // The declarations pass through the same bundler, and would bring their imports along.
  const isUnder = (id, ...paths) =>
    !id.endsWith('.d.ts') && paths.some((path) => id.replaceAll('\\', '/').includes(`/packages/${path}`));
  // A module goes to the first group that takes it.
  const groups = [
    { name: 'tables', test: (id) => tables.has(id) },
    // Queries and formats use these as arrays do, and must not load the arrays for them.
    { name: 'common', test: (id) => isUnder(id, 'kernels/', 'io/', 'core/src/dtype/half') },
    { name: 'arrays', test: (id) => arrays.has(id) && isUnder(id, 'core/') },
    { name: 'engine', test: (id) => isUnder(id, 'engine/') },
  ];
  return { codeSplitting: { groups } };
}

// Node wraps each built-in that an ES module imports, and so loads all its lazy parts: 4 ms of strida's start.
const unwrappedBuiltins = {
  name: 'unwrapped-builtins',
  renderChunk(code, { name }) {
    if (name !== 'tables') return null;
    // The chunk has `createRequire` for the dependencies. Node has `getBuiltinModule` from 20.16.
    return code.replace(
      /^import \{(.*)\} from ("node:(?!module).*");$/gm,
      (_, names, id) =>
        `const {${names.replaceAll(' as ', ': ')}} = process.getBuiltinModule?.(${id}) ?? createRequire(import.meta.url)(${id});`,
    );
  },
};

export default defineConfig(async () => {
  const outputOptions = await inFewChunks();
  return [
    {
      ...common,
      format: 'esm',
      entry: { ...entries, cli: 'apps/cli/src/main.ts', service: 'apps/service/src/main.ts' },
      // The service is built here to be beside the worker; package.json leaves it out of the package.
      deps: { neverBundle: ['fastify'] },
      plugins: [unwrappedBuiltins],
      outputOptions,
      dts: true,
    },
    // For Node before 20.19, which cannot require an ES module.
    { ...common, format: 'cjs', entry: entries, outputOptions, dts: true },
    // On its own, and as CommonJS, the worker starts soonest.
    { ...common, format: 'cjs', entry: { worker: 'packages/strida/src/worker.ts' }, dts: false },
  ];
});
