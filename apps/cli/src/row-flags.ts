import { InvalidArgumentError, type Command } from 'commander';
import { list, type FlagValues } from './flag-values.ts';

/** Which rows and columns a command works on, and where the bad rows go. */
export interface RowFlags extends FlagValues {
  readonly inputFormat?: string;
  readonly select?: string[];
  readonly where?: string;
  readonly rejects?: string;
  readonly escapeFormulas?: true;
}

function once(text: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("Give it once, and join conditions with 'and'.");
  return text;
}

export function addRowFlags(command: Command): void {
  command
    .option('--input-format <name>', "the input's format (default: by its extension or first bytes)")
    .option('--select <name,...>', 'keep these columns, in this order', list)
    .option('--where <condition>', 'keep the rows that meet a condition, such as "delay > 15"', once)
    .option('--rejects <file>', 'skip bad rows of CSV, and list them in this file');
}
