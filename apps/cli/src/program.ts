import { loadModule } from '@strida/core';
import { Command } from 'commander';
import { addCsvFlags, wholeNumber, type FlagValues } from './csv-flags.ts';
import { addRowFlags, readOptionsFrom } from './row-flags.ts';
import { printableLines } from './terminal.ts';

const FILE_HELP = 'a CSV file, or - for stdin';

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

/** The commands and their flags. Each command's code loads when it runs, so that --help is quick. */
export function createProgram(): Command {
  const program = new Command('strida')
    .description('Look into, filter and convert large CSV files, on every core.')
    .version(loadModule<{ version: string }>('strida/package.json').version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(printableLines(text.replace(/^error:/, 'strida:'))),
    })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText(
      'after',
      examples(
        'strida inspect orders.csv',
        'strida head orders.csv -n 5',
        'strida convert orders.csv orders.ndjson',
        'strida inspect --help',
      ),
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
      await runInspect(file, readOptionsFrom(flags), flags, flags.json === true);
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
      await runHead(file, readOptionsFrom(flags), flags, flags.rows as number);
    });

  const convert = program
    .command('convert')
    .description('write the inputs as one file of CSV, TSV or NDJSON')
    .usage('[options] <input...> <output>')
    .argument('<files...>', 'the inputs, then the output; - is stdin or stdout')
    .option('--format <name>', "the output's format (default: its extension, or csv for stdout)")
    .option('--escape-formulas', "put ' before text that a spreadsheet would run as a formula")
    .addHelpText(
      'after',
      examples(
        'strida convert flights.csv late.csv --where "delay > 15" --select origin,delay',
        'strida convert jan.csv feb.csv all.tsv --rejects bad.csv',
        'gzip -dc orders.csv.gz | strida convert - - --format ndjson',
      ),
    )
    .action(async (files: string[], flags: FlagValues) => {
      const { runConvert } = await import('./convert.ts');
      await runConvert(files, readOptionsFrom(flags), flags);
    });

  for (const command of [inspect, head, convert]) {
    addRowFlags(command);
    addCsvFlags(command);
  }
  return program;
}
