import { invalidArgument, quoted } from '@strida/runtime';
import { outputFormat } from './file-formats.ts';
import { inputsOf, scanInputs } from './inputs.ts';
import { checkRejectsFile, reportNotes } from './read-notes.ts';
import type { RowFlags } from './row-flags.ts';
import { isAmong, lacksOutput } from './same-file.ts';
import { refuseRedisUrls } from './server-urls.ts';
import { supervised } from './supervise.ts';

/** Streams the inputs into the last of `files`. */
export async function runConvert(
  files: readonly string[],
  flags: RowFlags & { format?: string; output?: string },
): Promise<void> {
  refuseRedisUrls(files, '--cluster');
  if (files.length < 2) throw invalidArgument('convert needs an input and an output. Give - for stdout.');
  if (flags.rangeBytes !== undefined) throw invalidArgument('--range-bytes needs --cluster.');
  const output = files.at(-1)!;
  const format = outputFormat(output, flags.format);
  const { escapeFormulas } = flags;
  if (escapeFormulas && format.family !== 'csv')
    throw invalidArgument(`--escape-formulas does not apply to ${format.extensions[0]}.`);
  const isShown = output === '-' && process.stdout.isTTY;
  if (isShown && !['csv', 'ndjson'].includes(format.family))
    throw invalidArgument(
      `${format.family} is binary, and stdout is a terminal. Name a file, or use a pipe.`,
    );
  if (output !== '-' && (await isAmong(output, files.slice(0, -1))))
    throw invalidArgument(`The output ${quoted(output)} is also an input. Write to another file.`);
  if (flags.output === undefined && (await lacksOutput(files)))
    throw invalidArgument(
      `${quoted(output)} looks like one of the inputs, and would be overwritten. Name the output with -o FILE.`,
    );
  const inputs = await inputsOf(files.slice(0, -1), flags);
  const query = scanInputs(inputs);
  await checkRejectsFile(flags, files);

  const target = output === '-' ? process.stdout : output;
  const summary = await supervised(inputs, ({ onProgress, ...options }) =>
    // A bar would be drawn among the rows.
    format.write(query, target, { ...options, escapeFormulas, onProgress: isShown ? undefined : onProgress }),
  );
  await reportNotes(summary, flags);
}
