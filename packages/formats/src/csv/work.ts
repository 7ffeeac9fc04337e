import type { FormatWork } from '../shared/format.ts';
import { scanTask } from './scan/scan-task.ts';
import { sniffTask } from './sniff/sniff-ahead.ts';
import { csvEncoder } from './write/write-csv.ts';

export const csvWork: FormatWork = { tasks: [scanTask, sniffTask], encoder: csvEncoder };
