import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { formats, StridaError, write, type WriteSummary } from 'strida';
import { formatOfExtension } from './file-formats.ts';
import { withFlags } from './flag-wording.ts';
import { interruptible } from './interrupt.ts';
import { badUsage, quoted } from './messages.ts';
import type { RowFlags } from './row-flags.ts';
import { isAmong } from './same-file.ts';
import { say } from './terminal.ts';

/** Refuses, before any work, a --rejects file that cannot be made or would replace one of `files`. */
export async function checkRejectsFile({ rejects }: RowFlags, files: readonly string[]): Promise<void> {
  if (rejects === undefined) return;
  if (rejects === '-') throw badUsage('--rejects needs a file: stdout is for the data.');
  if (!statSync(dirname(rejects), { throwIfNoEntry: false }))
    throw new StridaError('FILE_NOT_FOUND', 'no such file or folder.', { file: rejects });
  if (await isAmong(rejects, files))
    throw badUsage(
      `--rejects names ${quoted(rejects)}, which is an input or the output. Choose another file.`,
    );
}

export function reportWarnings(warnings: WriteSummary['warnings']): void {
  for (const warning of warnings) {
    // An error with no message of its own is just the place, as the library spells it.
    const place = new StridaError('BAD_FORMAT', '', warning).message;
    const message = warning.message.startsWith(place) ? warning.message : place + warning.message;
    say(`warning: ${withFlags(message, warning.file)}`);
  }
}

/** Prints a read's warnings on stderr, and writes its bad rows where --rejects says. */
export async function reportNotes(
  { warnings, rejects }: Pick<WriteSummary, 'warnings' | 'rejects'>,
  { rejects: file, escapeFormulas }: RowFlags,
): Promise<void> {
  reportWarnings(warnings);
  if (file === undefined) return;
  const format = formatOfExtension(file) ?? formats[0];
  const table = await rejects.cast({ line: 'int64' }).collect();
  const style = format.writeOptions.includes('escapeFormulas') ? { escapeFormulas } : {};
  await interruptible((signal) => write(table, file, { ...style, format: format.name, signal }));
}
