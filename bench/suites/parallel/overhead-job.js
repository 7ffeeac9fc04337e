import { Bench } from 'tinybench';
import * as nd from '../../../dist/array.js';
import * as parallel from '../../../dist/parallel.js';
import { expectSame } from '../../harness/compare.js';
import { toArrays } from './engines/strida.js';
import { makeInputs } from './inputs.js';

/** @param {nd.NDArray | number} result */
const plain = (result) => (typeof result === 'number' ? result : result.tolist());

/** Median microseconds of small calls, back to back: synchronous, and awaited from `strida/parallel`. */
export default async function measureOverhead({ length }) {
  const { floats, others, mask } = toArrays(makeInputs(length));
  const twins = {
    'f8-i4': [() => floats.astype('i4'), () => parallel.astype(floats, 'i4')],
    greater: [() => nd.greater(floats, 0), () => parallel.greater(floats, 0)],
    where: [() => nd.where(mask, floats, others), () => parallel.where(mask, floats, others)],
    compress: [() => floats.compress(mask), () => parallel.compress(mask, floats)],
    sum: [() => floats.sum(), () => parallel.sum(floats)],
  };
  const figures = [];
  for (const [name, [direct, pooled]] of Object.entries(twins)) {
    expectSame(`parallel ${name}`, plain(await pooled()), plain(direct()));
    const bench = new Bench({ throws: true, time: 300, warmupTime: 100 });
    bench.add('direct', direct, { async: false }).add('pooled', pooled, { async: true });
    const [directUs, pooledUs] = (await bench.run()).map((task) => task.result.latency.p50 * 1000);
    figures.push({ name, directUs, pooledUs });
  }
  return figures;
}
