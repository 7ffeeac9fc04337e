import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as nd from 'strida/array';
import * as parallel from 'strida/parallel';

function plain(value) {
  if (value instanceof nd.NDArray) return plain(value.tolist());
  if (Array.isArray(value)) return value.map(plain);
  return typeof value === 'bigint' || typeof value === 'boolean' ? Number(value) : value;
}
/** The values as JSON, with 0 and 1 for booleans. */
const is = (result, expected) => assert.equal(JSON.stringify(plain(result)), expected);

const [a, b] = [nd.array([3, 1, 2], { dtype: 'i4' }), nd.asarray(Float64Array.of(1, 1, 4))];
const m = nd.arange(1, 5).reshape([2, 2]);
const records = nd.rec.fromarrays([a, b], { names: ['x', 'y'] });

// Making arrays.
is([nd.zeros([1]), nd.ones(2), nd.empty([0]), nd.full([1], 7)], '[[0],[1,1],[],[7]]');
is(nd.frombuffer(Uint8Array.of(1, 2, 0), { dtype: '<u2', offset: 1 }), '[2]');
is(nd.fromiter(new Set([1, 2]), { dtype: 'i2' }), '[1,2]');
is(nd.ndarray([2], { dtype: 'i4', buffer: a, strides: [8] }), '[3,2]');
is([nd.atleast1d(1), nd.atleast2d(1), nd.broadcastTo(1, [2])], '[[1],[[1]],[1,1]]');
const type = nd.dtype('i1,i4', { align: true });
is([type instanceof nd.Dtype, type.itemsize, type.names, type.equals('i1,i4')], '[1,8,["f0","f1"],0]');
is([nd.canCast('f8', 'f4', 'same_kind'), nd.promoteTypes('i4', 'f4').newbyteorder('>').str], '[1,">f8"]');

// Methods.
is([m.ndim, m.size, m.shape, m.strides, m.nbytes, m.flags.cContiguous], '[2,4,[2,2],[16,8],32,1]');
is([m.get(1, 0), m.item(3), m.T.ravel(), m.transpose([1, 0]).flatten()], '[3,4,[1,3,2,4],[1,3,2,4]]');
is([m.slice('::-1, 0'), a.slice(`:1, ${nd.newaxis}`), m.reshape(1, 4)], '[[3,1],[[3]],[[1,2,3,4]]]');
is([a.take([2]), a.compress([true, false, true]), a.nonzero(), a.argsort()], '[[2],[3,2],[[0,1,2]],[1,2,0]]');
is([m.sum({ axis: 0 }), m.mean(), m.min(), m.max({ keepdims: true })], '[[4,6],2.5,1,[[4]]]');
is(
  [a.astype('u1').view('i1'), [...a.slice(':1').tobytes()], [...a.toTypedArray()]],
  '[[3,1,2],[3,0,0,0],[3,1,2]]',
);
const changed = a.copy().fill(9).assign([5, 4, 6]);
changed.set([2], 0);
changed.sort();
is([[...changed], String(a)], '[[0,4,5],"[3 1 2]"]');

// Arithmetic and logic.
is(
  [nd.add(a, b), nd.subtract(a, b), nd.multiply(a, b), nd.divide(a, b)],
  '[[4,2,6],[2,0,-2],[3,1,8],[3,1,0.5]]',
);
is([nd.floorDivide(a, 2), nd.mod(a, 2), nd.power(a, 2), nd.sqrt(b)], '[[1,0,1],[1,1,0],[9,1,4],[1,1,2]]');
is([nd.abs(nd.negative(a)), nd.maximum(a, b), nd.minimum(a, b)], '[[3,1,2],[3,1,4],[1,1,2]]');
is([[1], [2]].map(nd.atleast2d), '[[[1]],[[2]]]');
for (const [name, expected] of Object.entries({
  equal: '[0,1,0]',
  notEqual: '[1,0,1]',
  less: '[0,0,1]',
  lessEqual: '[0,1,1]',
  greater: '[1,0,0]',
  greaterEqual: '[1,1,0]',
  isin: '[0,1,0]',
})) {
  is(nd[name](a, b), expected);
  is(await parallel[name](a, b, { threads: 2 }), expected);
}
const mask = nd.greater(a, 1);
is(
  [nd.logicalAnd(mask, true), nd.logicalOr(mask, true), nd.logicalXor(mask, true)],
  '[[1,0,1],[1,1,1],[0,1,0]]',
);
is([nd.logicalNot(mask), nd.isnan([NaN]), nd.all(mask), nd.any(mask)], '[[0,1,0],[1],0,1]');
is([nd.mean(a), nd.min(a), nd.max(a), nd.dot(a, b)], '[2,1,3,12]');
is([nd.linalg.norm([3, 4]), nd.linalg.eigh(nd.array([2, 0, 0, 1]).reshape(2, 2)).eigenvalues], '[5,[1,2]]');

// Choosing, ordering and joining.
is([nd.take(a, [0]), nd.sort(a), nd.argsort(a)], '[[3],[1,2,3],[1,2,0]]');
is([nd.unique(b, { returnCounts: true }), nd.intersect1d(a, b)], '[[[1,4],[2,1]],[1]]');
is([nd.split(a, [1]), nd.arraySplit(a, 2)], '[[[3],[1,2]],[[3,1],[2]]]');
const pair = [[1], [2]];
is(
  [nd.concatenate(pair), nd.hstack(pair), nd.vstack(pair), nd.stack(pair)],
  '[[1,2],[1,2],[[1],[2]],[[1],[2]]]',
);
is([nd.dstack(pair), nd.columnStack(pair)], '[[[[1,2]]],[[1,2]]]');

// Records.
is(
  [records.x, records.field('y'), records.fields(['y']), records.get(0).x],
  '[[3,1,2],[1,1,4],[[1],[1],[4]],3]',
);
is([nd.rec.array([[1, 2]], { dtype: 'i4,f8' }), nd.rec.fromrecords([[1, 'a']])], '[[[1,2]],[[1,"a"]]]');
is(
  nd.renameFields(nd.dropFields(nd.appendFields(records, 'z', a), 'x'), { z: 'w' }).dtype.names,
  '["y","w"]',
);
is(nd.mergeArrays([a, b]), '[[3,1],[1,1],[2,4]]');

for (const from of [nd, parallel]) {
  is(
    [await from.where(mask, a, 0), await from.where(mask), await from.nonzero(mask)],
    '[[3,0,2],[[0,2]],[[0,2]]]',
  );
  is([await from.compress(mask, a), await from.sum(m, { axis: 1 })], '[[3,2],[3,7]]');
  is(await from.structuredToUnstructured(records), '[[3,1],[1,1],[2,4]]');
  is(await from.unstructuredToStructured(m, { dtype: 'i2,f4' }), '[[1,2],[3,4]]');
  is((await from.repackFields(records.fields(['y']))).itemsize, '8');
}
is(
  [await parallel.astype(b, 'i1'), await parallel.copy(a, { out: changed }), changed],
  '[[1,1,4],[3,1,2],[3,1,2]]',
);
is(await parallel.fromarrays([a, b]), '[[3,1],[1,1],[2,4]]');
writeFileSync(
  'above.mjs',
  'export default (chunk, { data }) => chunk.toTypedArray().filter((x) => x > data).length;',
);
is(
  await parallel.mapChunks(nd.arange(30), pathToFileURL('above.mjs'), { data: 15, chunkLength: 10 }),
  '[0,4,10]',
);

// Printing, files and errors.
nd.setPrintoptions({ precision: 2 });
is(
  [nd.getPrintoptions().precision, nd.array2string(nd.divide(a, 3), { separator: ',' })],
  '[2,"[1.  ,0.33,0.67]"]',
);
await Promise.all([a.tofile('a.bin'), nd.save('a.npy', a), nd.savetxt('m.txt', m, { fmt: '%d' })]);
await Promise.all([nd.savez('a.npz', { a }), nd.savezCompressed('b.npz', [b])]);
is([await nd.fromfile('a.bin', { dtype: 'i4' }), await nd.load('a.npy')], '[[3,1,2],[3,1,2]]');
is([(await nd.load('a.npz')).a, (await nd.load('b.npz')).arr_0], '[[3,1,2],[1,1,4]]');
is([await nd.loadtxt('m.txt'), await nd.genfromtxt('m.txt', { skipHeader: 1 })], '[[[1,2],[3,4]],[3,4]]');
assert.throws(() => a.get(3), nd.StridaError);
