import { cellAt, isNumber, partsFromRows, type Field } from '@strida/columns';
import type { ExprNode } from '../expr/node.ts';
import { aggregateFlow } from './aggregate.ts';
import { heldFlow, into, type Flow } from './flow.ts';
import type { Run } from './run.ts';

const SCHEMA = {
  column: 'string',
  type: 'string',
  count: 'uint32',
  nullCount: 'uint32',
  mean: 'float64',
  std: 'float64',
  min: 'string',
  max: 'string',
} as const;

export type Description = { -readonly [Name in keyof typeof SCHEMA]: (typeof SCHEMA)[Name] };
export const DESCRIPTION_FIELDS: Field[] = Object.entries(SCHEMA).map(([name, type]) => ({ name, type }));

const typeOf = ({ type, isDigits }: Field): Field['type'] => (isDigits ? 'float64' : type);

function statisticsOf(field: Field): Record<string, ExprNode> {
  const { name } = field;
  const of = (op: string): ExprNode => ({ op, args: [{ op: 'col', name }] });
  // As text, the least and greatest of every type share a column and lose nothing.
  const asText = (node: ExprNode): ExprNode => ({ op: 'cast', args: [node], type: 'string' });
  const count = of('count');
  return {
    count,
    nullCount: { op: 'sub', args: [{ op: 'count' }, count] },
    ...(isNumber(typeOf(field)) && { mean: of('mean'), std: of('std') }),
    min: asText(of('min')),
    max: asText(of('max')),
  };
}

export function describeFlow(run: Run, input: Flow): Flow {
  const statistics = input.fields.flatMap((field, place) =>
    Object.entries(statisticsOf(field)).map(([name, node]) => ({ place, name, node })),
  );
  const totals = aggregateFlow(
    run,
    input,
    [],
    statistics.map(({ node }, index) => [String(index), node]),
  );
  return heldFlow(run, DESCRIPTION_FIELDS, async () => {
    const { batches, bytes } = await run.collect(into(totals), totals.fields, 'describe');
    const empty = Object.fromEntries(Object.keys(SCHEMA).map((name) => [name, null]));
    const rows = input.fields.map((field): Record<string, unknown> => ({
      ...empty,
      column: field.name,
      type: typeOf(field),
    }));
    statistics.forEach(
      ({ place, name }, index) => (rows[place][name] = cellAt(batches[0].vectors[index], 0)),
    );
    return { batches: partsFromRows(rows, { schema: SCHEMA }).batches, bytes };
  });
}
