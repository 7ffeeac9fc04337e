import { cellAt, isNumber, partsFromRows, type Field } from '@strida/columns';
import { colNode, type ExprNode } from '../expr/node.ts';
import { blockingFlow, into, type Flow } from '../operators/flow.ts';
import { wholeInput, type StepContext, type Verb } from './definition.ts';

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
const FIELDS: Field[] = Object.entries(SCHEMA).map(([name, type]) => ({ name, type }));

const typeOf = ({ type, isDigits }: Field): Field['type'] => (isDigits ? 'float64' : type);

function statisticsOf(field: Field): Record<string, ExprNode> {
  const { name } = field;
  const of = (op: string): ExprNode => ({ op, args: [colNode(name)] });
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

function allStatistics({ fields }: Flow): { place: number; name: string; node: ExprNode }[] {
  return fields.flatMap((field, place) =>
    Object.entries(statisticsOf(field)).map(([name, node]) => ({ place, name, node })),
  );
}

/** Turns the one row of statistics into a row for each column. */
function described(_: object, { run, input, grouped }: StepContext): Flow {
  return blockingFlow(run, FIELDS, async () => {
    const { batches, bytes } = await run.collect(into(grouped!), grouped!.fields, 'describe');
    const empty = Object.fromEntries(Object.keys(SCHEMA).map((name) => [name, null]));
    const rows = input.fields.map((field): Record<string, unknown> => ({
      ...empty,
      column: field.name,
      type: typeOf(field),
    }));
    allStatistics(input).forEach(
      ({ place, name }, index) => (rows[place][name] = cellAt(batches[0].vectors[index], 0)),
    );
    return { batches: partsFromRows(rows, { schema: SCHEMA }).batches, bytes };
  });
}

export const DESCRIBE: Verb<object> = {
  args: {},
  names: () => Object.keys(SCHEMA),
  needs: (_, { inputs }) => [inputs.input],
  demand: wholeInput,
  groups: (_, { input }) => ({
    keys: [],
    columns: allStatistics(input).map(({ node }, index) => [String(index), node]),
  }),
  run: described,
  lineage: () => ({ uses: 'all' }),
  distribution: () => 'groups',
};
