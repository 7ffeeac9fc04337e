import { arrayMakers, type NDArray } from '@strida/core';
import { checkOptions } from '@strida/runtime';
import { checkKnown, isNamed } from '../schema.ts';
import { rowCount, type TableData } from '../table-data.ts';
import { planArray, writeColumn } from './to-array.ts';

export function structuredFromParts({ fields, batches }: TableData, options: { fill?: unknown }): NDArray {
  checkOptions(options, {
    fill: {
      expects: 'a value, or an object of them by column name',
      accepts: (value) => !(value instanceof Map),
    },
  });
  const names = fields.map(({ name }) => name);
  const fills =
    isNamed(options.fill) && !(options.fill instanceof Date)
      ? new Map(Object.entries(options.fill))
      : undefined;
  checkKnown(fills?.keys() ?? [], names);
  const plans = fields.map((field, position) => {
    const vectors = batches.map((batch) => batch.vectors[position]);
    return planArray(field, vectors, fills ? fills.get(field.name) : options.fill, 'records');
  });
  const records: NDArray = arrayMakers().zeros([rowCount(batches)], {
    dtype: { names, formats: plans.map(({ format }) => format) },
  });
  for (const [position, plan] of plans.entries()) writeColumn(plan, records.field(names[position]));
  return records;
}
