import { rmSync } from 'node:fs';
import { measureCallerShare } from '../../harness/thread-times.js';
import { copyFile, groupFile } from './engines/strida.js';

export default function measureSerialShare({ job, path }) {
  const output = `${path}.${process.pid}.out.csv`;
  return measureCallerShare({
    run: () => (job === 'file-csv' ? copyFile(path, output) : groupFile(path)),
    runs: 5,
    cleanUp: () => rmSync(output, { force: true }),
  });
}
