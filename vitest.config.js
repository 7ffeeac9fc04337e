import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Far from UTC, so that a date read or printed in the machine's zone shows.
process.env.TZ = 'Pacific/Chatham';

const FILES = ['{packages,apps}/*/test/**/*.test.ts', 'test/**/*.test.ts'];
// `npm test` leaves these to `npm run test:all`.
const SERVER_FILES = ['test/{cluster,postgres}/*', 'test/first-release/programs', 'test/manual/examples'];
const SLOW_FILES = [
  'packages/formats/test/csv/{chunk-borders,file-lists}',
  'packages/{core,engine,table}/test/*-types',
  'test/{cli,cli-formats,fuzz,optional-types,package,process-limits,repeated-writes,tarball,write-targets}',
  'test/query/{edges,formats,large,static-types,time-casts}',
];
const slow = [...SERVER_FILES, ...SLOW_FILES].map((stem) => `${stem}.test.ts`);

export default defineConfig({
  plugins: [
    {
      name: 'entry-points-for-apps',
      // An app's imports of the entry points lead to the source, as in the build. A test's lead to the build.
      resolveId(id, importer) {
        const entry = /^strida(?:\/(\w+))?$/.exec(id);
        if (entry && /\/apps\/\w+\/src\//.test(importer))
          return fileURLToPath(new URL(`packages/strida/src/${entry[1] ?? 'index'}.ts`, import.meta.url));
      },
      enforce: 'pre',
    },
  ],
  resolve: {
    alias: [
      {
        find: /^@strida\/(.+)$/,
        replacement: fileURLToPath(new URL('packages/$1/src/index.ts', import.meta.url)),
      },
    ],
  },
  test: {
    projects: [
      // Most quick files use one thread, so one runs on each core. The slow ones follow, with a core to spare.
      { extends: true, test: { name: 'quick', include: FILES, exclude: slow, maxWorkers: '100%' } },
      { extends: true, test: { name: 'slow', include: slow, sequence: { groupOrder: 1 } } },
    ],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
