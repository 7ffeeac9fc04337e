import * as nd from '../../../../dist/array.js';
import { operations as operationsOf } from './strida.js';

export { bytes } from './strida.js';

/** @type {any} */
const calls = {
  ...nd,
  copy: (a) => a.copy(),
  astype: (a, dtype) => a.astype(dtype),
  evaluate: (fn, inputs) => fn(...inputs),
};

export const operations = (inputs) => operationsOf(inputs, calls);
