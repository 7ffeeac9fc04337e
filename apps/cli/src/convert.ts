import { write } from 'strida';
import { outputFormat } from './file-formats.ts';
import { inputsOf, scanInputs } from './inputs.ts';
import { badUsage, quoted } from './messages.ts';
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
  if (files.length < 2) throw badUsage('convert needs an input and an output. Give - for stdout.');
  if (flags.rangeBytes !== undefined) throw badUsage('--range-bytes needs --cluster.');
  const output = files.at(-1)!;
  const format = outputFormat(output, flags.format);
  const { escapeFormulas } = flags;
  if (escapeFormulas && !format.writeOptions.includes('escapeFormulas'))
    throw badUsage(`--escape-formulas does not apply to ${format.name}.`);
  const isShown = output === '-' && process.stdout.isTTY;
  if (isShown && !format.isText)
    throw badUsage(`${format.family} is binary, and stdout is a terminal. Name a file, or use a pipe.`);
  if (output !== '-' && (await isAmong(output, files.slice(0, -1))))
    throw badUsage(`The output ${quoted(output)} is also an input. Write to another file.`);
  if (flags.output === undefined && (await lacksOutput(files)))
    throw badUsage(
      `${quoted(output)} looks like one of the inputs, and would be overwritten. Name the output with -o FILE.`,
    );
  const inputs = await inputsOf(files.slice(0, -1), flags);
  const query = scanInputs(inputs);
  await checkRejectsFile(flags, files);

  const target = output === '-' ? process.stdout : output;
  const summary = await supervised(inputs, ({ onProgress, ...options }) =>
    // A bar would be drawn among the rows.
    write(query, target, {
      ...options,
      format: format.name,
      escapeFormulas,
      onProgress: isShown ? undefined : onProgress,
    }),
  );
  await reportNotes(summary, flags);
}
