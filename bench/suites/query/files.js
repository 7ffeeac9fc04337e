// Files are made in processes of their own: on Linux a child's peak memory starts from its parent's size.
import { generatedFile } from '../../harness/generated-file.js';
import { runIsolated } from '../../harness/isolate.js';

const here = (name) => new URL(name, import.meta.url);
const SOURCES = ['tables.js', 'write-job.js', '../read/repeat-job.js', '../../harness/random.js'].map(here);

function make(name, job, input) {
  const write = (path) => runIsolated(here(job), { ...input, path }, { label: `Making ${name}` });
  return generatedFile(name, SOURCES, write);
}

export const tableFile = (table, rows) => make(`h2o-${table}-${rows}.csv`, 'write-job.js', { table, rows });

/** A fifth of the group-by table's size, `times` over: at 10 million rows, each time is about 100 MB. */
export function jobFile(rows, times) {
  const source = { ...tableFile('groups', rows / 5), expected: {} };
  return make(`h2o-groups-${rows / 5}-x${times}.csv`, '../read/repeat-job.js', { source, times });
}
