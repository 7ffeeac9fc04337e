import { StridaError } from '@strida/runtime';
import { runTasks } from '@strida/scheduler';
import { expect, test } from 'vitest';

const halve = {
  name: 'test.halve',
  open: () => (value) => {
    if (value % 2) throw new StridaError('INVALID_ARGUMENT', `${value} is odd.`);
    return value / 2;
  },
};

test('results come in order, and an error comes in its turn', async () => {
  const seen = [];
  const run = async () => {
    for await (const half of runTasks(halve, null, [2, 4, 5, 6, 7], { threads: 1 })) seen.push(half);
  };
  await expect(run()).rejects.toThrow('5 is odd.');
  expect(seen).toEqual([1, 2]);
});

test('a consumer that leaves stops the source', async () => {
  let pulled = 0;
  function* endless() {
    for (;;) yield 2 * pulled++;
  }
  for await (const half of runTasks(halve, null, endless(), { threads: 1 })) if (half === 3) break;
  expect(pulled).toBeLessThan(6);
});
