import type { QueryOptions } from '@strida/engine';
import type { Source } from '@strida/io';
import type { Query } from '@strida/table';
import type { Format } from '../shared/format.ts';
import { checkReadOptions, READ_RULES, type CommonReadOptions } from '../shared/read-options.ts';
import { scanBatches } from '../shared/scan-batches.ts';

/** A query over the rows of .npy files, which it holds in memory. */
function scanNpy(source: Source, options: CommonReadOptions): Query {
  checkReadOptions(options, READ_RULES);
  const unnamed = (source as { fd?: number } | undefined)?.fd === 0 ? 'stdin' : undefined;
  return scanBatches('scan', source, options, async () => {
    const { openNpy } = await import('./npy-batches.ts');
    return { title: npyFormat.title, open: (context, own) => openNpy(context, own, unnamed) };
  });
}

export const npyFormat: Format<'npy', CommonReadOptions, QueryOptions> = {
  name: 'npy',
  family: 'npy',
  title: 'NumPy',
  extensions: ['npy'],
  signature: /^\x93NUMPY/,
  mistaken: { what: 'a NumPy file (npy)', remedy: 'Read it with load from strida/array' },
  isText: false,
  progressUnit: 'bytes',
  readRules: READ_RULES,
  writeOptions: [],
  scan: scanNpy,
  read: (source, options) => scanNpy(source, options).collect(),
  write: async (data, target, options) => (await import('./write-npy.ts')).writeNpy(data, target, options),
};
