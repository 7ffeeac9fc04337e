import { invalidArgument, quoted } from '@strida/core';
import { CSV_FLAGS, flagsGiven, type FlagValues } from './csv-flags.ts';
import { CSV, formatNamed, formatOf, FORMATS, type FileFormat, type InputOptions } from './file-formats.ts';
import { firstBytes } from './first-bytes.ts';
import { readOptionsFrom } from './row-flags.ts';

/** By its extension, or else by how it starts, or else CSV. */
async function formatOfInput(file: string): Promise<FileFormat> {
  const named = formatOf(file.replace(/\.gz$/i, ''));
  if (named) return named;
  const head = (await firstBytes(file)).toString('latin1');
  return FORMATS.find(({ signature }) => signature?.test(head)) ?? CSV;
}

async function commonFormat(files: readonly string[]): Promise<FileFormat> {
  const formats: FileFormat[] = [];
  for (const file of files) formats.push(await formatOfInput(file));
  const [first = CSV] = formats;
  const odd = formats.findIndex(({ family }) => family !== first.family);
  if (odd >= 0)
    throw invalidArgument(
      `${quoted(files[0])} is ${first.family} but ${quoted(files[odd])} is ${formats[odd].family}. The inputs must have one format.`,
    );
  // In a mix of CSV and TSV, each file's delimiter is sniffed.
  return formats.includes(CSV) ? CSV : first;
}

function checkFlagsApply(flags: FlagValues, { family }: FileFormat): void {
  if (family === 'csv') return;
  const refused = (flag: string): Error => invalidArgument(`${flag} does not apply to ${family} input.`);
  if (flags.rejects !== undefined) throw refused('--rejects');
  for (const name of flagsGiven(flags)) {
    const flag = CSV_FLAGS[name];
    if ('alsoFor' in flag && (flag.alsoFor === 'all' || flag.alsoFor === family)) continue;
    const [spelling] = flag.usage.split(' ');
    throw refused(flags[name] === false ? spelling.replace(/^--(no-)?/, '--no-') : spelling);
  }
}

/** Finds the inputs' format, and refuses the flags that mean nothing for it. */
export async function inputOptions(files: readonly string[], flags: FlagValues): Promise<InputOptions> {
  if (files.length > 1 && files.includes('-')) throw invalidArgument('- must be the only input.');
  const options = readOptionsFrom(flags);
  const given = flags.inputFormat as string | undefined;
  const format = given === undefined ? await commonFormat(files) : formatNamed('--input-format', given);
  checkFlagsApply(flags, format);
  return { ...options, format };
}
