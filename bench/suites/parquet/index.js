import { basename } from 'node:path';
import { generatedFile } from '../../harness/generated-file.js';
import { runIsolated } from '../../harness/isolate.js';
import {
  atLeast,
  atMost,
  formatMegabytes,
  formatMs,
  printTable,
  progress,
  verdict,
} from '../../harness/report.js';
import { jobFile } from '../query/files.js';
import { largeFile } from '../read/files.js';
import { SHAPES } from '../read/shapes.js';

const TARGETS = { convert: atLeast(1), size: atMost(1.25), read: atLeast(0.5) };
const PEAK_BYTES = 500e6;
// The query suite's file of 5 GB holds its file of 100 MB so many times over.
const [ROWS, COPIES] = [10_000_000, 50];

export const choices = { shapes: Object.keys(SHAPES), measures: ['convert', 'read', 'memory'] };

export const help = `"convert" is CSV to Parquet with snappy, on the read suite's files of 100 MB. "read" is Parquet to a table, on
DuckDB's files of the same rows. "memory" is strida's peak while it converts 5 GB; --shapes leaves it out unless --measures names it.`;

const here = (name) => new URL(name, import.meta.url);
const SOURCES = ['model-job.js', 'engines/duckdb.js', '../../package.json'].map(here);

function modelOf({ path: source }) {
  const name = `${basename(source, '.csv')}-duckdb.parquet`;
  const make = (path) => runIsolated(here('model-job.js'), { source, path }, { label: `Making ${name}` });
  return generatedFile(name, [...SOURCES, `${source}.json`], make);
}

function runJob(engine, job, path, model, once) {
  const label = `${engine}: ${job} ${basename(path)}`;
  progress(label);
  return runIsolated(here('parquet-job.js'), { engine, job, path, model, once }, { label });
}

function convertRow(shape) {
  const file = largeFile(shape);
  const [strida, polars, duckdb] = ['strida', 'polars', 'duckdb'].map((engine) =>
    runJob(engine, 'convert', file.path, modelOf(file)),
  );
  const cell = ({ medianMs, fileBytes }) => `${formatMs(medianMs)}, ${(fileBytes / 1e6).toFixed(1)} MB`;
  return {
    shape,
    strida: cell(strida),
    polars: cell(polars),
    duckdb: cell(duckdb),
    [`speed over the faster, ${TARGETS.convert.text}`]: verdict(
      Math.min(polars.medianMs, duckdb.medianMs) / strida.medianMs,
      TARGETS.convert,
    ),
    [`size over DuckDB's, ${TARGETS.size.text}`]: verdict(strida.fileBytes / duckdb.fileBytes, TARGETS.size),
  };
}

function readRow(shape) {
  const model = modelOf(largeFile(shape));
  const [strida, polars] = ['strida', 'polars'].map((engine) => runJob(engine, 'read', model.path, model));
  return {
    shape,
    strida: formatMs(strida.medianMs),
    polars: formatMs(polars.medianMs),
    [`speed over Polars, ${TARGETS.read.text}`]: verdict(polars.medianMs / strida.medianMs, TARGETS.read),
  };
}

function memoryRow() {
  const file = jobFile(ROWS, COPIES);
  const model = modelOf(jobFile(ROWS, 1));
  const times = (value) =>
    typeof value === 'number' ? COPIES * value : String(BigInt(COPIES) * BigInt(value));
  const expected = Object.fromEntries(
    Object.entries(model.expected).map(([name, value]) => [name, times(value)]),
  );
  const { ms, peakBytes } = runJob('strida', 'convert', file.path, { ...model, expected }, true);
  return {
    file: formatMegabytes(file.bytes),
    time: formatMs(ms),
    peak: formatMegabytes(peakBytes),
    [`under ${formatMegabytes(PEAK_BYTES)}`]: peakBytes < PEAK_BYTES ? 'met' : 'missed',
  };
}

export function run({ shapes, measures }) {
  measures ??= shapes ? ['convert', 'read'] : choices.measures;
  shapes ??= choices.shapes;
  if (measures.includes('convert'))
    printTable('CSV to Parquet: median time and file size', shapes.map(convertRow));
  if (measures.includes('read')) printTable('Parquet to a table: median time', shapes.map(readRow));
  if (measures.includes('memory')) printTable("strida's peak memory, CSV to Parquet", [memoryRow()]);
}
