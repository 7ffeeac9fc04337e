export { diff } from './diff.ts';
export * from './routines.ts';
