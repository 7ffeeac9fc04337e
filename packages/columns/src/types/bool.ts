import { hasBit } from '../bitmap.ts';
import type { DataType } from './data-type.ts';

export const BOOL: DataType = {
  name: 'bool',
  family: 'boolean',
  aliases: ['boolean'],
  layout: 'bits',
  Values: Uint8Array,
  order: 'unsigned',
  dtype: 'bool',
  sum: 'int64',
  holds: 'true and false',
  store: (value) => (typeof value === 'boolean' ? Number(value) : undefined),
  reader:
    ({ values }) =>
    (row) =>
      hasBit(values as Uint8Array, row),
  format: (stored) => (stored ? 'true' : 'false'),
  parse: (parsers, ...cells) => parsers.parseBools(...cells),
};
