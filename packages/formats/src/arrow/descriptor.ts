import type { QueryOptions } from '@strida/engine';
import type { Source } from '@strida/io';
import type { Query, Table, Target, WriteSummary } from '@strida/table';
import type { Format } from '../shared/format.ts';
import { checkReadOptions, READ_RULES } from '../shared/read-options.ts';
import { scanBatches } from '../shared/scan-batches.ts';
import type { ArrowOptions } from './read-arrow.ts';
import type { WriteArrowOptions } from './write-arrow.ts';

/** A query over an Arrow IPC file or stream. It reads only the columns that it uses, and holds a few batches at a time. */
export function scanArrow(source: Source, options: ArrowOptions = {}): Query {
  checkReadOptions(options, READ_RULES);
  return scanBatches('scanArrow', source, options, async () => (await import('./read-arrow.ts')).ARROW);
}

export const arrowFormat: Format<'arrow' | 'feather', ArrowOptions, QueryOptions> = {
  name: 'arrow',
  family: 'arrow',
  title: 'Arrow',
  extensions: ['arrow', 'feather'],
  signature: /^ARROW1\0/,
  mistaken: { what: 'an Arrow file', remedy: 'Read it with readArrow' },
  isText: false,
  progressUnit: 'bytes',
  readRules: READ_RULES,
  writeOptions: [],
  scan: scanArrow,
  read: async (source, options) => (await import('./read-arrow.ts')).readArrow(source, options),
  write: (data, target, options) => writeArrowLazily(data, target, { ...options, format: 'file' }),
};

/** The IPC stream. */
export const arrowsFormat: Format<'arrow' | 'feather' | 'arrows', ArrowOptions, QueryOptions> = {
  ...arrowFormat,
  name: 'arrows',
  extensions: ['arrows'],
  signature: /^\xff{4}/,
  write: (data, target, options) => writeArrowLazily(data, target, { ...options, format: 'stream' }),
};

export async function writeArrowLazily(
  data: Table | Query,
  target: Target,
  options?: WriteArrowOptions,
): Promise<WriteSummary> {
  return (await import('./write-arrow.ts')).writeArrow(data, target, options);
}
