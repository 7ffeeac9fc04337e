import { invalidArgument, quoted } from '@strida/core';
import type { QueryOptions } from '@strida/table';
import type { FlagValues } from './csv-flags.ts';
import { outputFormat, scanFiles } from './file-formats.ts';
import { inputOptions } from './input-options.ts';
import { interruptible } from './interrupt.ts';
import { withProgressBar } from './progress-bar.ts';
import { checkRejectsFile, isAmong, reportNotes } from './read-notes.ts';
import { refuseRedisUrls } from './redis-urls.ts';
import type { RowFlags } from './row-flags.ts';
import { selectionOf } from './selection.ts';

/** Streams the inputs into the last of `files`. */
export async function runConvert(
  files: readonly string[],
  flags: FlagValues & RowFlags & { format?: string },
): Promise<void> {
  refuseRedisUrls(files, '--cluster');
  if (files.length < 2) throw invalidArgument('convert needs an input and an output. Give - for stdout.');
  if (flags.rangeBytes !== undefined) throw invalidArgument('--range-bytes needs --cluster.');
  const output = files.at(-1)!;
  const format = outputFormat(output, flags.format);
  const { escapeFormulas } = flags;
  if (escapeFormulas && format.family !== 'csv')
    throw invalidArgument(`--escape-formulas does not apply to ${format.extensions[0]}.`);
  if (output === '-' && process.stdout.isTTY && !['csv', 'ndjson'].includes(format.family))
    throw invalidArgument(
      `${format.family} is binary, and stdout is a terminal. Name a file, or use a pipe.`,
    );
  const inputs = files.slice(0, -1);
  if (output !== '-' && (await isAmong(output, inputs)))
    throw invalidArgument(`The output ${quoted(output)} is also an input. Write to another file.`);
  const options = await inputOptions(inputs, flags);
  const query = selectionOf(flags)(scanFiles(inputs, options));
  await checkRejectsFile(flags, files);

  const { threads, memoryLimit } = options;
  const target = output === '-' ? process.stdout : output;
  const summary = await interruptible((signal) => {
    const write = (onProgress?: QueryOptions['onProgress']): ReturnType<typeof format.write> =>
      format.write(query, target, { threads, memoryLimit, escapeFormulas, signal, onProgress });
    // A bar would be drawn among the rows.
    return output === '-' && process.stdout.isTTY ? write() : withProgressBar(write);
  });
  await reportNotes(summary, flags);
}
