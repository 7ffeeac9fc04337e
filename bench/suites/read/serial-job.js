import { expectSame } from '../../harness/compare.js';
import { collectGarbage } from '../../harness/measure.js';
import { measureCallerShare } from '../../harness/thread-times.js';
import { read } from './engines/strida.js';

export default function measureSerialShare({ path, rows }) {
  const run = async () => expectSame(path, { rows: (await read(path)).numRows }, { rows });
  return measureCallerShare({ run, runs: 15, cleanUp: collectGarbage });
}
