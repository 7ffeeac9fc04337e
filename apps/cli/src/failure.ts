import { CommanderError } from 'commander';
import { StridaError, type ErrorCode } from 'strida';
import { withFlags } from './flag-wording.ts';
import { printableLines, say } from './terminal.ts';

const FAILED = 1;
const BAD_USAGE = 2;
const USAGE_CODES: readonly ErrorCode[] = ['INVALID_ARGUMENT', 'UNKNOWN_COLUMN'];

/** Says on stderr what went wrong, and returns the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  if (error instanceof StridaError) {
    // The reader of a pipe has had all that it wants, as `head` has.
    if (error.code === 'IO_ERROR' && (error.cause as NodeJS.ErrnoException | undefined)?.code === 'EPIPE')
      return 0;
    say(withFlags(error.message, error.file));
    return USAGE_CODES.includes(error.code) ? BAD_USAGE : FAILED;
  }
  if (error instanceof Error && 'syscall' in error) {
    say((error as NodeJS.ErrnoException).code === 'ENOSPC' ? 'the disk is full.' : error.message);
    return FAILED;
  }
  // Anything else is a fault in strida, and the stack helps to find it.
  process.stderr.write(`strida: ${printableLines(String(error instanceof Error ? error.stack : error))}\n`);
  return FAILED;
}
