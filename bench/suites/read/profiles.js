// Where strida's own time goes.
import { runIsolated } from '../../harness/isolate.js';
import { formatMs, formatPercent, printTable, progress } from '../../harness/report.js';
import { ENGINES } from './engines/index.js';
import { largeFile, tenfoldFile } from './files.js';
import { SHAPES } from './shapes.js';

const SERIAL_SHARE = 0.03;

function runOn(job, { name, path, rows }) {
  const options = { label: `${job} on ${name}`, env: ENGINES.strida.env };
  return runIsolated(new URL(job, import.meta.url), { path, rows }, options);
}

function reportStages(shapes) {
  const rows = shapes.map((shape) => {
    const { stages, wholeMs, floorMs } = runOn('stages-job.js', largeFile(shape));
    return {
      file: shape,
      ...Object.fromEntries(Object.entries(stages).map(([stage, ms]) => [stage, ms.toFixed(1)])),
      whole: wholeMs.toFixed(1),
      'no parsing': floorMs.toFixed(1),
      ratio: `${(wholeMs / floorMs).toFixed(1)}×`,
    };
  });
  printTable('The stages of a read on one thread, in ms', rows);
}

function reportSerialShares(shapes) {
  if (process.platform !== 'linux') return progress('"serial" is left out: it needs Linux.');
  const files = [...shapes.map(largeFile), ...shapes.filter((shape) => shape in SHAPES).map(tenfoldFile)];
  const rows = files.map((file) => {
    const { callerMs, allMs } = runOn('serial-job.js', file).later;
    const share = callerMs / allMs;
    return {
      file: file.name,
      'all threads': formatMs(allMs),
      'calling thread': formatMs(callerMs),
      [`under ${formatPercent(SERIAL_SHARE)}`]: `${formatPercent(share)} ${share < SERIAL_SHARE ? 'met' : 'missed'}`,
    };
  });
  printTable("A read's CPU time that more threads cannot share", rows);
}

export const PROFILES = { stages: reportStages, serial: reportSerialShares };
