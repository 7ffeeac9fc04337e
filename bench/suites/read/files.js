// Files are made in processes of their own: on Linux a child's peak memory starts from its parent's size.
import { generatedFile } from '../../harness/generated-file.js';
import { runIsolated } from '../../harness/isolate.js';
import { SHAPES } from './shapes.js';

const here = (name) => new URL(name, import.meta.url);
const SOURCES = [
  'files.js',
  'shapes.js',
  'checksum.js',
  'write-job.js',
  'repeat-job.js',
  '../../harness/random.js',
].map(here);

function make(name, job, input) {
  const write = (path) => runIsolated(here(job), { ...input, path }, { label: `Making ${name}` });
  return { name, ...generatedFile(name, SOURCES, write) };
}

function shapeFile(name, shape, bytes) {
  return { ...make(name, 'write-job.js', { shape, bytes }), kinds: SHAPES[shape].columns };
}

// Just enough to hold all three million flights.
export const largeFile = (shape) => shapeFile(`${shape}.csv`, shape, 106e6);
export const smallFile = (shape) => shapeFile(`${shape}-small.csv`, shape, 10e3);
export const tenfoldFile = (shape) =>
  make(`${shape}-tenfold.csv`, 'repeat-job.js', { source: largeFile(shape), times: 10 });
