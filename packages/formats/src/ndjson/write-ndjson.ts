import { defineEncoder, QUERY_RULES, type QueryOptions } from '@strida/engine';
import { checkOptions } from '@strida/runtime';
import { writeEncoded, type Query, type Table, type Target, type WriteSummary } from '@strida/table';
import { textRowEncoder } from '../shared/text-rows.ts';

export const ndjsonEncoder = defineEncoder<undefined>({
  name: 'ndjson',
  kernels: ['format'],
  open(_, fields) {
    const keys = fields.map(({ name }, column) => `${column === 0 ? '{' : ','}${JSON.stringify(name)}:`);
    return textRowEncoder(fields, {
      prefixes: [...keys, keys.length > 0 ? '}\n' : '{}\n'],
      nullText: 'null',
      writeRows: 'writeJsonRows',
      prepare: ({ call }) => call.setJsonMarks(),
    });
  },
});

/**
 * Writes a table or a query's result as a JSON object a line. 64-bit integers keep every digit; times,
 * NaN and the infinities are strings. A file appears whole or not at all.
 */
export async function writeNdjson(
  data: Table | Query,
  target: Target,
  options: QueryOptions = {},
): Promise<WriteSummary> {
  checkOptions(options, QUERY_RULES);
  return writeEncoded(data, target, { encoder: ndjsonEncoder, begin: () => ({ setup: undefined }) }, options);
}
