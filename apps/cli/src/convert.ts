import { invalidArgument } from '@strida/core';
import type { CsvOptions } from '@strida/csv';
import { outputFormat, scanFiles } from './file-formats.ts';
import { interruptible } from './interrupt.ts';
import { withProgressBar } from './progress-bar.ts';
import { checkRejectsFile, reportNotes } from './read-notes.ts';
import type { RowFlags } from './row-flags.ts';
import { selectionOf } from './selection.ts';

/** Streams the inputs into the last of `files`. */
export async function runConvert(
  files: readonly string[],
  options: CsvOptions,
  flags: RowFlags & { format?: string },
): Promise<void> {
  if (files.length < 2) throw invalidArgument('convert needs an input and an output. Give - for stdout.');
  const output = files.at(-1)!;
  const format = outputFormat(output, flags.format);
  const { escapeFormulas } = flags;
  if (escapeFormulas && !format.isForSpreadsheets)
    throw invalidArgument(`--escape-formulas does not apply to ${format.extensions[0]}.`);
  const query = selectionOf(flags)(scanFiles(files.slice(0, -1), options));
  await checkRejectsFile(flags, files);

  const { threads, memoryLimit } = options;
  const target = output === '-' ? process.stdout : output;
  const summary = await interruptible((signal) => {
    const write = (onProgress?: CsvOptions['onProgress']): ReturnType<typeof format.write> =>
      format.write(query, target, { threads, memoryLimit, escapeFormulas, signal, onProgress });
    // A bar would be drawn among the rows.
    return output === '-' && process.stdout.isTTY ? write() : withProgressBar(write);
  });
  await reportNotes(summary, flags);
}
