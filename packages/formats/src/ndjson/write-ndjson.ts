import { defineEncoder, QUERY_RULES, type QueryOptions } from '@strida/engine';
import { checkOptions } from '@strida/runtime';
import { writeEncoded } from '@strida/table';
import type { Writer } from '../shared/format.ts';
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

export const ndjsonWriter: Writer<QueryOptions> = (data, target, options) => {
  checkOptions(options, QUERY_RULES);
  return writeEncoded(data, target, { encoder: ndjsonEncoder, begin: () => ({ setup: undefined }) }, options);
};
