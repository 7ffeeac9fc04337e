import { textOf } from '../vector.ts';
import type { DataType } from './data-type.ts';

export const STRING: DataType = {
  name: 'string',
  family: 'text',
  aliases: ['str', 'text', 'utf8', 'varchar'],
  layout: 'offsets',
  Values: Int32Array,
  order: 'bytes',
  dtype: 'U',
  holds: 'strings without lone surrogates',
  store: (value) => (typeof value === 'string' && value.isWellFormed() ? value : undefined),
  reader(vector) {
    const [text, offsets] = [textOf(vector), vector.values as Int32Array];
    return (row) => text.toString('utf8', offsets[row], offsets[row + 1]);
  },
  format: String,
};
