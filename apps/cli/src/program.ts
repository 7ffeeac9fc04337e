import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import { formats } from 'strida';
import { addCsvFlags } from './csv-flags.ts';
import { byteCount, onlyOnce, wholeNumber, type FlagValues } from './flag-values.ts';
import { addRowFlags } from './row-flags.ts';
import { hidingServerUrls } from './server-urls.ts';
import { printableLines } from './terminal.ts';

const anyOf = (names: readonly string[]): string => `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
const OUTPUT_NAMES = formats.map(({ name }) => name);
// To a reader, arrows is just arrow.
const INPUT_NAMES = OUTPUT_NAMES.filter((name) => name !== 'arrows');
const FILE_HELP = `a ${anyOf(INPUT_NAMES)} file, or - for stdin`;

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

/** The commands and their flags. Each command's code loads when it runs, so that --help is quick. */
export function createProgram(): Command {
  const program = new Command('strida')
    .description(
      'Look into, filter and convert large CSV, NDJSON, Arrow, Parquet and npy files, on every core.',
    )
    .version((createRequire(import.meta.url)('strida/package.json') as { version: string }).version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) =>
        write(printableLines(hidingServerUrls(text.replace(/^error:/, 'strida:')))),
    })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText(
      'after',
      examples(
        'strida inspect orders.csv',
        'strida head orders.csv -n 5',
        'strida convert orders.csv orders.parquet',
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
      await runInspect(file, flags);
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
    .action(async (file: string, flags: FlagValues & { rows: number }) => {
      const { runHead } = await import('./head.ts');
      await runHead(file, flags);
    });

  const convert = program
    .command('convert')
    .description(`write the inputs as one ${anyOf(OUTPUT_NAMES)} file`)
    .usage('[options] <input...> <output>\n       strida convert [options] <input...> -o <output>')
    .argument('<files...>', 'the inputs, then the output unless -o names it; - is stdin or stdout')
    .option('-o, --output <file>', 'the output; every other file is then an input', onlyOnce)
    .option('--format <name>', "the output's format (default: its extension, or csv for stdout)")
    .option('--escape-formulas', "put ' before text that a spreadsheet would run as a formula")
    .option(
      '--cluster <url>',
      'run on the workers at this Redis URL; the output is a folder of Parquet parts',
    )
    .option('--range-bytes <size>', 'with --cluster, how much one job reads (default: 128MB)', byteCount)
    .addHelpText(
      'after',
      examples(
        'strida convert flights.csv late.csv --where "delay > 15" --select origin,delay',
        'strida convert events.ndjson events.arrow --schema at:timestamptz',
        'strida convert sales-*.csv -o all.tsv --rejects bad.csv',
        'gzip -dc orders.csv.gz | strida convert - - --format ndjson',
      ),
    )
    .action(async (operands: string[], flags: FlagValues & { output?: string }) => {
      const files = flags.output === undefined ? operands : [...operands, flags.output];
      if (flags.cluster !== undefined)
        return (await import('./convert-on-cluster.ts')).convertOnCluster(files, flags);
      const { runConvert } = await import('./convert.ts');
      await runConvert(files, flags);
    });

  const load = program
    .command('load')
    .description('load the inputs into a PostgreSQL table, in one transaction')
    .argument('<inputs...>', 'the files, or - for stdin')
    .option('--db <url>', 'postgres://user@host:5432/database (default: the PG* variables)')
    .requiredOption('--table <name>', 'name or schema.name')
    .addOption(
      new Option('--mode <mode>', 'what to do with the table')
        .choices(['create', 'append', 'replace'])
        .default('create'),
    )
    .addHelpText(
      'after',
      examples(
        'strida load orders.csv --db postgres://localhost/shop --table orders',
        'PGDATABASE=shop strida load jan.csv feb.csv --table sales.orders --mode append',
      ),
    )
    .action(async (files: string[], flags: FlagValues & { table: string }) => {
      const { runLoad } = await import('./load.ts');
      await runLoad(files, flags);
    });

  program
    .command('worker')
    .description('take jobs from `strida convert --cluster` and runOnCluster, until stopped')
    .requiredOption('--redis <url>', 'redis://host:6379, or rediss:// for TLS')
    .requiredOption('--root <folder>', 'read and write only under this folder')
    .option('--threads <n>', 'threads for each job (default: one a core)', wholeNumber)
    .addHelpText('after', examples('strida worker --redis redis://queue:6379 --root /data'))
    .action(async (flags: { redis: string; root: string; threads?: number }) => {
      const { runWorker } = await import('./worker.ts');
      await runWorker(flags);
    });

  for (const command of [inspect, head, convert, load]) {
    addRowFlags(command);
    addCsvFlags(command);
  }
  return program;
}
