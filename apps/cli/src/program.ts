import { loadModule } from '@strida/core';
import { Command } from 'commander';
import { addCsvFlags, csvOptionsFrom, wholeNumber, type FlagValues } from './csv-flags.ts';
import { printableLines } from './terminal.ts';

const FILE_HELP = 'a CSV file, or - for stdin';

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

/** The commands and their flags. Each command's code loads when it runs, so that --help is quick. */
export function createProgram(): Command {
  const program = new Command('strida')
    .description('Look into large CSV files, read on every core.')
    .version(loadModule<{ version: string }>('strida/package.json').version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(printableLines(text.replace(/^error:/, 'strida:'))),
    })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText(
      'after',
      examples('strida inspect orders.csv', 'strida head orders.csv -n 5', 'strida inspect --help'),
    );

  const inspect = program
    .command('inspect')
    .description('show the dialect, types, missing counts, ranges and histograms')
    .argument('<file>', FILE_HELP)
    .option('--json', 'print the report as JSON')
    .addHelpText(
      'after',
      examples(
        'strida inspect orders.csv',
        'strida inspect orders.csv --schema zip:string,qty:int16',
        'gzip -dc orders.csv.gz | strida inspect - --json',
      ),
    )
    .action(async (file: string, flags: FlagValues) => {
      const { runInspect } = await import('./inspect.ts');
      await runInspect(file, csvOptionsFrom(flags), flags.json === true);
    });

  const head = program
    .command('head')
    .description('show the first rows, with the types that those rows have')
    .argument('<file>', FILE_HELP)
    .option('-n, --rows <n>', 'how many rows to show', wholeNumber, 10)
    .addHelpText(
      'after',
      examples(
        'strida head orders.csv -n 5',
        'strida head orders.csv --columns id,qty',
        'strida head export.txt --delimiter tab --skip-rows 2 --no-header',
      ),
    )
    .action(async (file: string, flags: FlagValues) => {
      const { runHead } = await import('./head.ts');
      await runHead(file, csvOptionsFrom(flags), flags.rows as number);
    });

  for (const command of [inspect, head]) addCsvFlags(command);
  return program;
}
