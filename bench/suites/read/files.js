// Files are made in processes of their own: on Linux a child's peak memory starts from its parent's size.
import { generatedFile } from '../../harness/generated-file.js';
import { runIsolated } from '../../harness/isolate.js';
import { READ_SHAPES } from './shapes.js';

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

function shapeFile(name, shape, bytes, parts) {
  return { ...make(name, 'write-job.js', { shape, bytes, parts }), kinds: READ_SHAPES[shape].columns };
}

// Just enough to hold all three million flights.
const LARGE_BYTES = 106e6;

export function largeFile(shape) {
  const { parts } = READ_SHAPES[shape];
  return shapeFile(parts ? shape : `${shape}.csv`, shape, LARGE_BYTES, parts);
}
export const smallFile = (shape) => shapeFile(`${shape}-small.csv`, shape, 10e3);
export const tenfoldFile = (shape) =>
  make(`${shape}-tenfold.csv`, 'repeat-job.js', { source: largeFile(shape), times: 10 });
