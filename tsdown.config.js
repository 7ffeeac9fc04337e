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
function inOneChunk(name, modules) {
  return { codeSplitting: { groups: [{ name, test: (id) => modules.has(id) }] } };
}

export default defineConfig(async () => {
  const outputOptions = inOneChunk('tables', await modulesLoadedBy(entries.index));
  return [
    {
      ...common,
      format: 'esm',
      entry: { ...entries, cli: 'apps/cli/src/main.ts', service: 'apps/service/src/main.ts' },
      // The service is built here to be beside the worker; package.json leaves it out of the package.
      deps: { neverBundle: ['fastify'] },
      outputOptions,
      dts: true,
    },
    // For Node before 20.19, which cannot require an ES module.
    { ...common, format: 'cjs', entry: entries, outputOptions, dts: true },
    // On its own, and as CommonJS, the worker starts soonest.
    { ...common, format: 'cjs', entry: { worker: 'packages/strida/src/worker.ts' }, dts: false },
  ];
});
