#!/usr/bin/env node
import { reportFailure } from './failure.ts';
import { createProgram } from './program.ts';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that stops early, as `head` does, has all that it wanted.
  process.exit(error.code === 'EPIPE' ? 0 : reportFailure(error));
});
// With stderr gone there is nowhere to report, and the data may still be wanted.
process.stderr.on('error', () => {});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = reportFailure(error);
  });
