import { defineConfig } from 'tsdown';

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

export default defineConfig([
  {
    ...common,
    format: 'esm',
    entry: { ...entries, cli: 'apps/cli/src/main.ts', service: 'apps/service/src/main.ts' },
    // The service is built here to be beside the worker; package.json leaves it out of the package.
    deps: { neverBundle: ['fastify'] },
    dts: true,
  },
  // For Node before 20.19, which cannot require an ES module.
  { ...common, format: 'cjs', entry: entries, dts: true },
  // On its own, and as CommonJS, the worker starts soonest.
  { ...common, format: 'cjs', entry: { worker: 'packages/strida/src/worker.ts' }, dts: false },
]);
