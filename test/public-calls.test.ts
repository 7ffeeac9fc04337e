// Every public call honours what it is given, or refuses it.
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import * as strida from 'strida';
import * as nd from 'strida/array';
import * as cluster from 'strida/cluster';
import * as comlink from 'strida/comlink';
import * as parallel from 'strida/parallel';
import * as postgres from 'strida/postgres';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFiles } from './reading.ts';

const { col, count, lit, Table } = strida;
const file = scratchFiles();
const [csv, text, out] = [file('a.csv', 'n\n1\n'), file('a.txt', '1 2\n'), file('out')];
const [ndjson, bytes] = [file('a.ndjson', '{"n":1}\n'), file('a.bin', '12345678')];
const kernel = pathToFileURL(file('kernel.mjs', 'export default () => 1;'));
const table = Table.fromColumns({ n: [1, 2] });
const [n, a, matrix] = [col('n'), nd.array([1, 2]), nd.ones([2, 2])];
const masked = nd.ma.maskedArray([1, null]);
const records = nd.zeros([2], { dtype: 'f8,f8' });
const [arrow, parquet, npy] = ['a.arrow', 'a.parquet', 'a.npy'].map((name) => file(name));
beforeAll(() =>
  Promise.all([strida.writeArrow(table, arrow), strida.writeParquet(table, parquet), nd.save(npy, a)]),
);

/** Stands where a call takes its options. */
class Options {
  constructor(needed = {}) {
    Object.assign(this, needed);
  }
}
const OPTIONS = new Options();
/** The last argument of a call that takes any number of values. */
const ANY_MORE = lit(1);
// Each of these is refused for a reason of its own once its arguments have passed, so no server is needed.
const NO_SERVER = { postgres: { table: 't', connectionString: 'none' }, redis: { redis: 'none' } };

const VERBS = {
  filter: [n.gt(1)],
  'withColumns agg': [{ m: count() }],
  cast: [{ n: 'int64' }],
  'select drop dropNulls unique groupBy': ['n', []],
  rename: [{ n: 'm' }],
  sort: ['n', OPTIONS],
  validate: [{ large: n.gt(1) }, OPTIONS],
  limit: [1, OPTIONS],
  concat: [table, []],
  mapBatches: [kernel, OPTIONS],
  join: [table, new Options({ on: 'n' })],
  'describe toString': [],
};
const COMPARISONS = 'equal notEqual less lessEqual greater greaterEqual';
const REDUCTIONS = 'all any sum mean min max prod var std argmin argmax cumsum cumprod';

/** For each owner of calls: their names, and the most arguments that they take. */
const CALLS: [name: string, owner: object, Record<string, unknown[]>][] = [
  [
    'strida',
    strida,
    {
      'col lit': ['n'],
      count: [],
      when: [n.gt(1), 1, 2],
      corr: [n, n],
      'coalesce concat greatest least': [n, ANY_MORE],
      configure: [OPTIONS],
      'read scan inspect readCsv scanCsv sniffCsv': [csv, OPTIONS],
      'readNdjson scanNdjson': [ndjson, OPTIONS],
      'readArrow scanArrow': [arrow, OPTIONS],
      write: [table, file('out.csv'), OPTIONS],
      render: [table, OPTIONS],
      scanRows: [[{ n: 1 }], OPTIONS],
      formatOf: [csv],
      parseExpr: ['n > 1'],
      printable: ['a', OPTIONS],
      'readParquet scanParquet': [parquet, OPTIONS],
      'writeArrow writeCsv writeNdjson writeParquet': [table, out, OPTIONS],
    },
  ],
  [
    'Table',
    Table,
    {
      fromColumns: [{ n: [1] }, OPTIONS],
      fromRows: [[{ n: 1 }], OPTIONS],
      fromStructured: [records],
      concat: [[table]],
    },
  ],
  [
    'table',
    table,
    {
      ...VERBS,
      column: ['n'],
      'row head tail': [1],
      slice: [0, 1],
      'batches toRows toStructured': [OPTIONS],
    },
  ],
  ['query', table.limit(1), { ...VERBS, 'collect batches': [OPTIONS], explain: [], toJSON: [''] }],
  ['groups', table.groupBy('n'), { agg: [{ m: count() }] }],
  [
    'column',
    table.column('n'),
    { get: [0], 'toArray toMaskedArray toString': [], 'toTypedArray toNdArray': [OPTIONS] },
  ],
  [
    'expression',
    n,
    {
      'add sub mul div mod round eq ne lt le gt ge and or fillNull nullIf': [1],
      'contains startsWith endsWith toJSON': ['a'],
      'abs floor not isNull isNotNull trim lower upper length year month day hour toString': [],
      'trimStart trimEnd': [],
      matches: [/a/],
      extract: [/(a)/, 1],
      'replace replaceAll': ['a', 'b'],
      slice: [0, 1],
      splitPart: [',', 1],
      'padStart padEnd': [2, '0'],
      jsonGet: ['a', OPTIONS],
      'minute second weekday week quarter dayOfYear': [],
      dateTrunc: ['day'],
      toZone: ['UTC'],
      'dateAdd dateDiff': [n, 'day'],
      'count nUnique sum mean std variance median min max first last': [],
      'ceil sqrt log exp': [],
      'pow quantile': [1],
      'between clip': [1, 2],
      isIn: [[1]],
      cast: ['int64', OPTIONS],
    },
  ],
  [
    'nd',
    nd,
    {
      'nonzero atleast1d atleast2d': [a],
      'abs negative sign sqrt floor ceil exp log log2 log10 sin cos tan': [a, OPTIONS],
      'isnan isfinite isinf logicalNot invert bitwiseNot': [a, OPTIONS],
      [`${COMPARISONS} add subtract multiply divide floorDivide mod power maximum minimum`]: [a, a, OPTIONS],
      'logicalAnd logicalOr logicalXor bitwiseAnd bitwiseOr bitwiseXor leftShift rightShift': [a, a, OPTIONS],
      'arctan2 isclose allclose copyto searchsorted isin intersect1d compress': [a, a, OPTIONS],
      dot: [a, a],
      clip: [a, 0, 1, OPTIONS],
      [`${REDUCTIONS} median diff histogram bincount`]: [a, OPTIONS],
      'nansum nanprod nanmean nanmin nanmax nanargmin nanargmax': [a, OPTIONS],
      'nanvar nanstd nanmedian nancumsum nancumprod': [a, OPTIONS],
      'round quantile percentile nanquantile nanpercentile fullLike': [a, 1, OPTIONS],
      'sort argsort unique array asarray array2string frombuffer zerosLike onesLike emptyLike': [a, OPTIONS],
      'linspace eye': [1, 2, 3, OPTIONS],
      'split arraySplit take': [a, 1, OPTIONS],
      'zeros ones empty ndarray': [[2], OPTIONS],
      'hstack vstack dstack columnStack': [[a, a]],
      'concatenate stack mergeArrays': [[a, a], OPTIONS],
      'structuredToUnstructured repackFields': [records, OPTIONS],
      unstructuredToStructured: [matrix, OPTIONS],
      appendFields: [records, 'z', a, OPTIONS],
      dropFields: [records, 'f0', OPTIONS],
      renameFields: [records, { f0: 'x' }],
      arange: [0, 4, 2, OPTIONS],
      full: [[2], 1, OPTIONS],
      fromiter: [[1], new Options({ dtype: 'i4' })],
      broadcastTo: [a, [2]],
      where: [a, a, a],
      dtype: ['f4', OPTIONS],
      canCast: ['f4', 'f8', 'safe'],
      promoteTypes: ['f4', 'f8'],
      getPrintoptions: [],
      setPrintoptions: [OPTIONS],
      load: [npy],
      'fromfile fromfileChunks': [bytes, OPTIONS],
      'loadtxt genfromtxt': [text, OPTIONS],
      save: [out, a],
      savetxt: [out, a, OPTIONS],
      'savez savezCompressed': [out, [a]],
    },
  ],
  ['nd.rec', nd.rec, { 'array fromrecords': [[[1, 2]], OPTIONS], fromarrays: [[a], OPTIONS] }],
  ['nd.linalg', nd.linalg, { 'norm eigh': [matrix, OPTIONS] }],
  [
    'nd.ma',
    nd.ma,
    {
      'maskedArray maskedInvalid count median': [a, OPTIONS],
      'maskedEqual maskedNotEqual maskedGreater maskedGreaterEqual maskedLess maskedLessEqual': [
        a,
        1,
        OPTIONS,
      ],
      maskedWhere: [a, a, OPTIONS],
      'getmaskarray isMasked': [masked],
      filled: [masked, 0],
    },
  ],
  ['nd.random', nd.random, { defaultRng: [1] }],
  [
    'generator',
    nd.random.defaultRng(1),
    {
      random: [2, OPTIONS],
      'integers normal uniform': [0, 1, 2, OPTIONS],
      choice: [a, 2, OPTIONS],
      'permutation shuffle': [nd.ones([2]), OPTIONS],
    },
  ],
  [
    'masked array',
    masked,
    {
      'ravel flatten copy compressed tolist toString': [],
      [`${REDUCTIONS} count`]: [OPTIONS],
      'get filled': [1],
      assign: [[1, null], OPTIONS],
      'take compress': [[1, 1], OPTIONS],
      set: [[0], 1],
      slice: ['1:'],
      reshape: [1, 2],
      transpose: [[0]],
      astype: ['f4', OPTIONS],
      toJSON: [''],
    },
  ],
  ['dtype', a.dtype, { equals: ['f4'], newbyteorder: ['>'], toString: [] }],
  [
    'array',
    nd.array([1, 2]),
    {
      'nonzero tolist toTypedArray toString': [],
      [`${REDUCTIONS} sort argsort ravel flatten copy tobytes`]: [OPTIONS],
      'get item fill round': [1],
      assign: [1, OPTIONS],
      clip: [0, 1],
      getfield: ['i4', OPTIONS],
      'take compress': [[1, 1], OPTIONS],
      set: [[0], 1],
      slice: ['1:'],
      reshape: [1, 2],
      transpose: [[0]],
      view: ['f8'],
      astype: ['f4', OPTIONS],
      tofile: [out, OPTIONS],
      toJSON: [''],
      field: ['f0'],
      fields: [['f0']],
    },
  ],
  [
    'parallel',
    parallel,
    {
      [`${COMPARISONS} isin compress`]: [a, a, OPTIONS],
      'copy nonzero sum': [a, OPTIONS],
      'structuredToUnstructured repackFields': [records, OPTIONS],
      'unstructuredToStructured fromarrays': [matrix, OPTIONS],
      astype: [a, 'f4', OPTIONS],
      where: [a, a, a, OPTIONS],
      evaluate: [nd.negative, [a], OPTIONS],
      mapChunks: [a, kernel, OPTIONS],
    },
  ],
  ['comlink', comlink, { registerTransferHandlers: [{ transferHandlers: new Map() }] }],
  ['postgres', postgres, { loadPostgres: [table, new Options(NO_SERVER.postgres)] }],
  [
    'cluster',
    cluster,
    {
      runOnCluster: [strida.scanCsv(csv), new Options({ ...NO_SERVER.redis, output: out })],
      startWorker: [new Options({ ...NO_SERVER.redis, root: '.' })],
    },
  ],
];

function callsOf(owner: object): string[] {
  const names = new Set<string>();
  const builtIn = [null, Object.prototype, Function.prototype];
  for (let level = owner; !builtIn.includes(level); level = Object.getPrototypeOf(level))
    for (const name of Object.getOwnPropertyNames(level)) names.add(name);
  // Expr's valueOf only throws.
  return [...names].filter(
    (name) => typeof owner[name] === 'function' && /^(?!constructor|valueOf)[a-z]/.test(name),
  );
}

describe.each(CALLS)('%s', (ownerName, owner, lists) => {
  const calls = Object.entries(lists).flatMap(([names, args]) =>
    names.split(' ').map((name) => [name, args] as const),
  );

  test('has no call that is left out here', () => {
    expect(calls.map(([name]) => name).sort()).toEqual(callsOf(owner).sort());
  });

  test.each(calls)('%s refuses a surplus argument and an unknown option', async (name, args) => {
    const receiver = /^fields?$/.test(name) ? records : owner;
    const start = (...given: unknown[]) => receiver[name](...given);
    const outcome = async (...given: unknown[]) => {
      const result = await start(...given);
      await (/batches|fromfileChunks/.test(name) && result.next());
    };
    const usual = outcome(...args);
    if (/postgres|cluster/.test(ownerName)) await expect(usual).rejects.toThrow('URL must look like');
    else await usual;

    const refusal = { code: 'INVALID_ARGUMENT', message: expect.stringMatching(/takes|must (be|hold)/) };
    const tooManyIndices = { code: 'OUT_OF_RANGE', message: expect.stringMatching(/indices are too many/) };
    if (args.at(-1) === ANY_MORE)
      return expect(outcome(...args, { order: 'F' })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    for (const surplus of [{ order: 'F' }, true, null]) {
      const refused = expect(outcome(...args, surplus)).rejects;
      await refused.toMatchObject(name === 'get' && /array/.test(ownerName) ? tooManyIndices : refusal);
    }
    const options = args.at(-1);
    if (!(options instanceof Options)) return;
    await expect(outcome(...args.with(-1, { ...options, unheardOf: 1 }))).rejects.toThrow(
      'no option "unheardOf"',
    );
    for (const wrong of [new Map([['axis', 0]]), new AbortController().signal, n, 'text'])
      await expect(outcome(...args.with(-1, wrong))).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});

test.each([
  [
    () => table.filter(n.gt(0), n.lt(2)),
    'filter takes at most 1 argument, so it cannot use an object of the class Expr.',
  ],
  [() => table.limit(5, 10), 'cannot use 10'],
  [() => n.isIn(1, 2), 'cannot use 2'],
  [() => matrix.slice('1:', ':1'), 'cannot use ":1"'],
  [() => matrix.transpose(0, 1), 'cannot use 1'],
  [() => matrix.transpose(0), 'needs all 2 axes'],
  [() => matrix.ravel('F'), 'The options must be'],
  [() => nd.sqrt(a, a), 'To write into an array, pass { out }'],
  [() => nd.sqrt(a, 2), 'takes options after its operands'],
  [() => nd.arange(0, 9, 3, 1), 'The options must be'],
  [() => table.withColumns(Promise.resolve({})), 'not a promise'],
])('%s is refused', (call, words) => {
  expect(call).toThrow(words);
});

test('a call that gives a promise rejects, and writes nothing', async () => {
  const kept = file('kept.bin', '12345678');
  for (const refused of [a.tofile(kept, { sep: ',' }), parallel.copy(a, {}, 1), strida.readCsv(csv, {}, 1)])
    await expect(refused).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  expect((await nd.fromfile(kept, { dtype: 'S8' })).tolist()).toEqual(['12345678']);
});

test('an argument that is undefined is no surplus', () => {
  expect(table.head(1, undefined).numRows).toBe(1);
});

test('functions and bound methods serve as callbacks', async () => {
  const names = ['a', 'b'];
  for (const columns of [names.map(col), Array.from(names, col), names.flatMap(col)])
    expect(columns.map(String)).toEqual(['col("a")', 'col("b")']);
  expect([NaN, null].map(lit).map(String)).toEqual(['NaN', 'null']);
  expect(['n'].map(table.column, table)).toEqual([table.column('n')]);
  expect(Array.from(['n'], table.column, table)).toEqual([table.column('n')]);
  expect(Array.from([[table]], Table.concat)[0].numRows).toBe(2);
  expect((await Readable.from(names).map(col).toArray()).map(String)).toEqual(['col("a")', 'col("b")']);
  expect(() => new Set(names).forEach(col)).not.toThrow();
  expect([1, 0].map(table.row.bind(table))).toEqual([{ n: 2 }, { n: 1 }]);
  expect([[4, 9].map(nd.sqrt), [a, a, a].reduce(nd.add).tolist()]).toEqual([
    [2, 3],
    [3n, 6n],
  ]);
  expect((await Promise.all([csv, csv].map(strida.readCsv))).map(({ numRows }) => numRows)).toEqual([1, 1]);
  expect(JSON.parse(JSON.stringify({ a: nd.ones([1]), n }))).toEqual({ a: [1], n: { op: 'col', name: 'n' } });
});

test('an index or a count may be a bigint', async () => {
  const values = nd.array(
    [
      [5, 6],
      [7, 8],
    ],
    { dtype: 'i4' },
  );
  values.set([0n, -1n], 9);
  values.set(1n, [3, 4]);
  expect([values.get(0n, 1n), values.item(2n), values.reshape(4n).shape, nd.zeros([2n]).size]).toEqual([
    9,
    3,
    [4],
    2,
  ]);
  expect(() => values.get(2n ** 64n, 0n)).toThrow('Index 18446744073709551616 is outside');
  expect([table.row(1n), table.column('n').get(1n)]).toEqual([{ n: 2 }, 2]);
  for (const first of [table.head(1n), table.slice(0n, -1n), await table.limit(1n).collect()])
    expect(first.toRows()).toEqual([{ n: 1 }]);
  expect(table.tail(1n).toRows()).toEqual([{ n: 2 }]);
});
