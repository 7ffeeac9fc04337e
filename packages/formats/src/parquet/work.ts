import type { FormatWork } from '../shared/format.ts';
import { parquetTask } from './read/scan-task.ts';
import { parquetEncoder } from './write/write-parquet.ts';

export const parquetWork: FormatWork = { tasks: [parquetTask], encoder: parquetEncoder };
