import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Far from UTC, so that a date read or printed in the machine's zone shows.
process.env.TZ = 'Pacific/Chatham';

export default defineConfig({
  resolve: {
    alias: [
      {
        find: /^@strida\/(.+)$/,
        replacement: fileURLToPath(new URL('packages/$1/src/index.ts', import.meta.url)),
      },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
