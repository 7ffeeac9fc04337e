// The calling thread joins only the steps that cannot hold up its event loop.
import { astypeSteps, evaluateSteps, reduceSteps, runsAtMemorySpeed } from '@strida/core';
import { expect, test } from 'vitest';
import * as nd from '../../strida/src/array.ts';

const a = nd.ones([40, 40]);

test.each([
  ['a cast between numbers', astypeSteps(a, 'i4'), true],
  ['a sum', reduceSteps('sum', a), true],
  ['a product and a mask', evaluateSteps((x) => nd.less(nd.multiply(x, 2), 1), [a]), true],
  ['a cast to text', astypeSteps(a, 'U8'), false],
  ['a cast of a transposed matrix', astypeSteps(a.T, 'i4'), false],
  ['sums along an axis', reduceSteps('sum', a, { axis: 1 }), false],
  ['a sine', evaluateSteps(nd.sin, [a]), false],
])('%s', (_, steps, isQuick) => {
  expect(runsAtMemorySpeed(steps.next().value.loop)).toBe(isQuick);
});
