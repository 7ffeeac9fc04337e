// A name that a release has exported must stay. Adding one is a promise, made here.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { publicNames } from './declarations.ts';

const EXPORTS = {
  index: `Column Expr Query StridaError Table coalesce col concat configure corr count formatOf formats
    greatest inspect least lit parseExpr
    printable read readArrow readCsv readNdjson readParquet render scan scanArrow scanCsv scanNdjson scanParquet scanRows
    sniffCsv when write writeArrow writeCsv writeNdjson writeParquet`,
  array: `Dtype NDArray StridaError abs add all allclose any appendFields arange arctan2 argmax argmin argsort
    array array2string arraySplit asarray atleast1d atleast2d bincount bitwiseAnd bitwiseNot bitwiseOr
    bitwiseXor broadcastTo canCast ceil clip columnStack compress concatenate copyto cos cumprod cumsum
    diff divide dot dropFields dstack dtype empty emptyLike equal exp eye floor floorDivide frombuffer
    fromfile fromfileChunks fromiter full fullLike genfromtxt getPrintoptions greater greaterEqual
    histogram hstack intersect1d invert isclose isfinite isin isinf isnan leftShift less lessEqual
    linalg linspace load loadtxt log log10 log2 logicalAnd logicalNot logicalOr logicalXor ma max
    maximum mean median mergeArrays min minimum mod multiply nanargmax nanargmin nancumprod nancumsum
    nanmax nanmean nanmedian nanmin nanpercentile nanprod nanquantile nanstd nansum nanvar ndarray
    negative newaxis nonzero notEqual ones onesLike percentile power prod promoteTypes quantile random
    rec renameFields repackFields rightShift round save savetxt savez savezCompressed searchsorted
    setPrintoptions sign sin sort split sqrt stack std structuredToUnstructured subtract sum take tan
    unique unstructuredToStructured var vstack where zeros zerosLike`,
  parallel: `astype compress copy equal evaluate fromarrays greater greaterEqual isin less lessEqual mapChunks nonzero
    notEqual repackFields structuredToUnstructured sum unstructuredToStructured where`,
  comlink: `registerTransferHandlers`,
  postgres: `loadPostgres`,
  cluster: `runOnCluster startWorker`,
};

test.each(Object.entries(EXPORTS))(
  '%s exports these names, to import and to require',
  async (entry, names) => {
    const expected = names.split(/\s+/);
    expect(Object.keys(await import(`../dist/${entry}.js`)).sort()).toEqual(expected);
    expect(Object.keys(createRequire(import.meta.url)(`../dist/${entry}.cjs`)).sort()).toEqual(expected);
  },
);

describe('the built types', () => {
  const names = publicNames();

  // After adding a name, run `npm test -- public-names --update`. No line may leave the file.
  test('have the types, members, options and choices in public-names.txt', async () => {
    const lines = names.flatMap(({ owner, name, choices }) => [
      `${owner} ${name}`,
      ...choices.map((choice) => `${owner} ${name} = ${JSON.stringify(choice)}`),
    ]);
    await expect(`${lines.sort().join('\n')}\n`).toMatchFileSnapshot('public-names.txt');
  });
});

// A flag that takes a value ends in `=`.
const READING = `-h --help --input-format= --select= --where= --rejects= --schema= --columns= --limit= --memory-limit=
  --threads= --no-header --delimiter= --quote= --escape= --comment= --skip-spaces --no-skip-spaces --skip-rows=
  --encoding= --decimal= --formats= --time-zone= --thousands= --date-order= --null-values= --no-infer-types --short-rows= --blank-rows=
  --on-bad-row= --max-row-bytes= --max-columns= --max-rejects= --chunk-bytes=`;
const COMMANDS = {
  'inspect <file>': `${READING} --json`,
  'head <file>': `${READING} -n --rows=`,
  'convert <files...>': `${READING} -o --output= --format= --escape-formulas --cluster= --range-bytes=`,
  'load <inputs...>': `${READING} --db= --table= --mode=`,
  worker: '-h --help --redis= --root= --threads=',
};

describe('the command line', () => {
  const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
  const helpOf = (...args: string[]) =>
    execFileSync(process.execPath, [CLI, ...args, '--help'], { encoding: 'utf8' });
  const flagsIn = (help: string) =>
    [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)]
      .flatMap(([, short, long, value]) => [...(short ? [short] : []), value ? `${long}=` : long])
      .sort();

  test('has these commands', () => {
    const help = helpOf();
    const commands = [...help.matchAll(/^ {2}(\w+) \[options\]( <\S+>)?/gm)];
    expect(commands.map(([, name, operand = '']) => name + operand)).toEqual(Object.keys(COMMANDS));
    expect(flagsIn(help)).toEqual(['--help', '--version', '-V', '-h']);
  });

  test.each(Object.entries(COMMANDS))('%s has these flags', (usage, flags) => {
    expect(flagsIn(helpOf(usage.split(' ')[0]))).toEqual(flags.split(/\s+/).sort());
  });
});
