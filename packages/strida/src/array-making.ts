import * as core from '@strida/core';
import { strict } from '@strida/runtime';

export { random, type NDArrayOf, type RandomGenerator, type StoredAs } from '@strida/core';

export const emptyLike = strict('emptyLike', core.emptyLike, 2);
export const eye = strict('eye', core.eye, 4);
export const fromfileChunks = strict('fromfileChunks', core.fromfileChunks, 2);
export const fullLike = strict('fullLike', core.fullLike, 3);
export const linspace = strict('linspace', core.linspace, 4);
export const onesLike = strict('onesLike', core.onesLike, 2);
export const zerosLike = strict('zerosLike', core.zerosLike, 2);
