import { QUERY_RULES, type QueryOptions } from '@strida/engine';
import { checkOptions, rule, type Rules } from '@strida/runtime';
import { writeEncoded, type FileFormat } from '@strida/table';
import type { Writer } from '../shared/format.ts';
import { arrowEncoder } from './encode-batch.ts';
import { END_OF_STREAM, frameFooter, MAGIC, padded, type SizePair } from './framing.ts';
import { encodeSchema } from './schema.ts';

/** How to write Arrow. */
export interface WriteArrowOptions extends QueryOptions {
  /** The IPC format. The default is `'stream'` for a path that ends in `.arrows`, and otherwise `'file'`. */
  format?: 'file' | 'stream' | undefined;
}

const RULES: Rules<WriteArrowOptions> = { ...QUERY_RULES, format: rule.oneOf('file', 'stream') };

const BEGIN: Record<'file' | 'stream', FileFormat<undefined, SizePair>['begin']> = {
  stream: (fields) => ({ setup: undefined, head: encodeSchema(fields), tail: () => END_OF_STREAM }),
  file(fields) {
    const schema = encodeSchema(fields);
    const head = Buffer.concat([Buffer.concat([MAGIC], padded(MAGIC.length)), schema]);
    return { setup: undefined, head, tail: (sizes) => frameFooter(schema, head.length, sizes) };
  },
};

export const arrowWriter: Writer<WriteArrowOptions> = (data, target, options) => {
  checkOptions(options, RULES);
  const path = target instanceof URL ? target.pathname : typeof target === 'string' ? target : '';
  const { format = /\.arrows$/i.test(path) ? 'stream' : 'file', ...run } = options;
  return writeEncoded(data, target, { encoder: arrowEncoder, begin: BEGIN[format] }, run);
};
