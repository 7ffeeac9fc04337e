import type { FormatWork } from '../shared/format.ts';
import { ndjsonTask } from './parse-task.ts';
import { ndjsonEncoder } from './write-ndjson.ts';

export const ndjsonWork: FormatWork = { tasks: [ndjsonTask], encoder: ndjsonEncoder };
