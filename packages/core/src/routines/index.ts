export { dot } from './dot.ts';
export { columnStack, concatenate, dstack, hstack, stack, vstack } from './join.ts';
export { linalg } from './linalg.ts';
export { intersect1d, unique } from './sets.ts';
export { argsort, sort, type SortOptions } from './sort.ts';
export { arraySplit, split } from './split.ts';
