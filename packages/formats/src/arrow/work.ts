import type { FormatWork } from '../shared/format.ts';
import { arrowTask } from './decode-task.ts';
import { arrowEncoder } from './encode-batch.ts';

export const arrowWork: FormatWork = { tasks: [arrowTask], encoder: arrowEncoder };
