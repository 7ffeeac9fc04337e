// The tables of the H2O db-benchmark, in its shapes: K = 100, unsorted, nothing missing.
import { seededRandom } from '../../harness/random.js';

const fill = (Values, rows, next) => new Values(rows).map(next);
const measurements = (random, rows) => ({
  values: fill(Float64Array, rows, () => random.integer(0, 1e8 - 1) / 1e6),
});

function shuffle(random, values) {
  for (let at = values.length - 1; at > 0; at--) {
    const other = random.integer(0, at);
    [values[at], values[other]] = [values[other], values[at]];
  }
  return values;
}

function groups(rows) {
  const random = seededRandom(3);
  const upTo = (most) => ({ values: fill(Int32Array, rows, () => random.integer(1, most)) });
  const text = (most, digits) => ({ ...upTo(most), label: (id) => `id${String(id).padStart(digits, '0')}` });
  return {
    id1: text(100, 3),
    id2: text(100, 3),
    id3: text(rows / 100, 10),
    id4: upTo(100),
    id5: upTo(100),
    id6: upTo(rows / 100),
    v1: upTo(5),
    v2: upTo(15),
    v3: measurements(random, rows),
  };
}

/**
 * A side of the joins, with keys at one to three `levels` of variety, each as a number and as text.
 * A right side has as many rows as its last key has values. A tenth of each side's keys match nothing.
 */
function joinSide(rows, levels, isLeft) {
  const random = seededRandom(isLeft ? 4 : 4 + levels);
  const varieties = [10, rows / 1000, rows].slice(0, levels);
  const length = varieties.at(-1);
  const keys = varieties.map((variety) => {
    const first = isLeft ? 1 : 1 + variety / 10;
    const inOrder = fill(Int32Array, length, (_, at) => first + (at % variety));
    return shuffle(random, inOrder);
  });
  return Object.fromEntries([
    ...keys.map((values, at) => [`id${at + 1}`, { values }]),
    ...keys.map((values, at) => [`id${at + 4}`, { values, label: (id) => `id${id}` }]),
    [isLeft ? 'v1' : 'v2', measurements(random, length)],
  ]);
}

/** Each makes its columns as `{ values, label }`; with a `label`, the cells are the labels of the values. */
export const TABLES = {
  groups,
  x: (rows) => joinSide(rows, 3, true),
  small: (rows) => joinSide(rows, 1, false),
  medium: (rows) => joinSide(rows, 2, false),
  big: (rows) => joinSide(rows, 3, false),
};
