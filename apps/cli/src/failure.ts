import { CommanderError } from 'commander';
import { fileError, StridaError, type ErrorCode } from 'strida';
import { withFlags } from './flag-wording.ts';
import { printableLines, say } from './terminal.ts';

const FAILED = 1;
const BAD_USAGE = 2;
const USAGE_CODES: readonly ErrorCode[] = ['INVALID_ARGUMENT', 'UNKNOWN_COLUMN'];

/** Says on stderr what went wrong, and returns the exit code. */
export function reportFailure(cause: unknown): number {
  // Commander has printed its own message, or the help.
  if (cause instanceof CommanderError) return cause.exitCode === 0 ? 0 : BAD_USAGE;
  const error = fileError(cause, undefined);
  if (error instanceof StridaError) {
    // The reader of a pipe has had all that it wants, as `head` has.
    if (error.code === 'IO_ERROR' && (error.cause as NodeJS.ErrnoException | undefined)?.code === 'EPIPE')
      return 0;
    say(withFlags(error.message, error.file));
    return USAGE_CODES.includes(error.code) ? BAD_USAGE : FAILED;
  }
  // Anything else is a fault in strida, and the stack helps to find it.
  process.stderr.write(`strida: ${printableLines(String(error instanceof Error ? error.stack : error))}\n`);
  return FAILED;
}
