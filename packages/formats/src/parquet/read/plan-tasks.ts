// Cuts the row groups that a query needs into tasks. The thread count has no say, so it cannot change the batches.
import { isDecimal } from '@strida/columns';
import type { Pipeline } from '@strida/engine';
import type { Wanted } from '../../shared/stored-columns.ts';
import type { DescribedChunk, ParquetFile } from './parquet-file.ts';
import { rangeOf } from './ranges.ts';
import type { RowGroupSlice } from './scan-task.ts';
import type { ParquetColumn } from './schema.ts';
import { mayPass } from './skipping.ts';

export interface PlannedTask {
  readonly file: ParquetFile;
  readonly columns: readonly Wanted<ParquetColumn>[];
  readonly slices: RowGroupSlice[];
  /** Among all the source's rows, skipped ones included. */
  readonly firstRow: number;
  readonly rowInFile: number;
  rows: number;
  /** Roughly what its rows take in memory. */
  bytes: number;
}

// Small row groups are joined up to this, for each task costs the calling thread 0.3 ms.
const LEAST_TASK_BYTES = 2 * 1024 * 1024;
// A larger row group is cut, so that it keeps every core busy and need not be held whole.
const MOST_TASK_BYTES = 24 * 1024 * 1024;
// Each slice reads the dictionaries and the headers of the pages before it again.
const MOST_SLICES = 256;
// Some writers make a whole chunk one page, which every slice would unpack again.
const MOST_PAGED_TASK_BYTES = 64 * 1024 * 1024;

async function sliceCount(
  file: ParquetFile,
  chunks: readonly DescribedChunk[],
  bytes: number,
): Promise<number> {
  let most = MOST_TASK_BYTES;
  for (const chunk of bytes > most ? chunks : []) {
    if (2 * chunk.expandedBytes > most) most = Math.max(most, 2 * (await file.firstPageBytes(chunk)));
  }
  return Math.min(Math.ceil(bytes / Math.min(most, MOST_PAGED_TASK_BYTES)), MOST_SLICES);
}

/** `groups`, if given, are the only row groups to read. */
export async function planTasks(
  files: readonly (readonly [ParquetFile, readonly Wanted<ParquetColumn>[]])[],
  stages: Pipeline['stages'],
  limit: number,
  groups?: readonly number[],
): Promise<PlannedTask[]> {
  const tasks: PlannedTask[] = [];
  let end = 0;
  for (const [file, columns] of files) {
    const places = new Map(columns.map(({ name }, place) => [name, place]));
    let fileRows = 0;
    const groupStarts = file.groups.map(({ rows }) => (fileRows += rows) - rows);
    for (const index of groups ?? file.groups.keys()) {
      const group = file.groups[index];
      const start = end;
      const rows = Math.min(group.rows, limit - start);
      end += rows;
      if (rows === 0) continue;
      const described = columns.map((column) => file.chunkOf(group, column));
      const isNeeded = mayPass(stages, (name) => {
        const place = places.get(name)!;
        const { decoding, leaf } = columns[place];
        return rangeOf(described[place].statistics, decoding, group.rows, file.hasTypeOrder[leaf]);
      });
      if (!isNeeded) continue;

      // A dictionary hides how long a column's texts are.
      const rowBytes = columns.reduce(
        (sum, { decoding }, place) =>
          sum +
          Math.max(
            isDecimal(decoding.type) ? 16 : decoding.width || 16,
            described[place].expandedBytes / group.rows,
          ),
        1,
      );
      const chunks = described.map(({ start, end, codec }) => ({ start, end, codec }));
      const step = Math.ceil(rows / (await sliceCount(file, described, rows * rowBytes)));
      for (let from = 0; from < rows; from += step) {
        const to = Math.min(from + step, rows);
        const last = tasks.at(-1);
        const joins =
          last?.file === file && last.bytes < LEAST_TASK_BYTES && last.firstRow + last.rows === start + from;
        const place = { firstRow: start + from, rowInFile: groupStarts[index] + from };
        const task = joins ? last : { file, columns, slices: [], ...place, rows: 0, bytes: 0 };
        if (!joins) tasks.push(task);
        task.slices.push({ groupRows: group.rows, from, to, chunks });
        task.rows += to - from;
        task.bytes += (to - from) * rowBytes;
      }
    }
  }
  return tasks;
}
