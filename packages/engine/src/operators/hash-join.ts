import { commonType, encodeVector, isDecimal, pack, unpack, type Batch, type Field } from '@strida/columns';
import { allocateShared, Arena } from '@strida/runtime';
import {
  asNumbers,
  castTo,
  compared,
  decimalBesideText,
  literalTerm,
  meetInexactly,
  met,
  soughtAs,
  typeFault,
} from '../expr/coerce.ts';
import { columnTerm, fieldOf, term, type Term } from '../expr/term.ts';
import type { JoinStage } from '../pipeline/join-stage.ts';
import type { Output } from '../pipeline/task-output.ts';
import type { JoinKind } from '../planner/join-kind.ts';
import { batchBytes, type Materialized, type Run } from '../runner/run.ts';
import { blockingFlow, into, projected, streamingFlow, withStage, type Flow } from './flow.ts';

export interface Join {
  readonly how: JoinKind;
  readonly leftOn: readonly string[];
  readonly rightOn: readonly string[];
  readonly added: JoinStage['added'];
}

const RIGHT_SIDE = "A join's right side";

function termIn(flow: Flow, name: string): Term {
  return columnTerm(flow.fields.find((field) => field.name === name)!);
}

/** Both keys in one type, with nothing rounded into a match. */
function keyPair(leftKey: Term, rightKey: Term): [Term, Term] {
  const [left, right] = met(asNumbers(leftKey), asNumbers(rightKey));
  const type = decimalBesideText(left, right) ?? commonType(left.type, right.type);
  if (!type) throw typeFault('join cannot match', [left, right]);
  if (meetInexactly(left.type, right.type)) return [soughtAs(left, right.type), right];
  // A key that the decimal type cannot hold has no equal on the other side.
  const how = { isLenient: isDecimal(type) };
  return [castTo(left, type, how), castTo(right, type, how)];
}

/** The right rows that no left row has matched. */
function unmatchedRows(
  run: Run,
  fields: readonly Field[],
  batches: readonly Batch[],
  matched: Uint8Array,
): Flow {
  const flag: Field = {
    name: `${fields.reduce((longest, { name }) => (name.length > longest.length ? name : longest), '')}?`,
    type: 'uint8',
  };
  const arena = new Arena(0);
  let row = 0;
  const flagged = batches.map(({ length, vectors }) => ({
    length,
    vectors: [...vectors, encodeVector(flag, matched, row, (row += length), arena)],
  }));
  const condition = compared('eq', columnTerm(flag), term('lit', flag.type, [], { value: 0 }));
  return withStage(
    blockingFlow(run, [...fields, flag], () => Promise.resolve({ batches: flagged, bytes: 0 })),
    { op: 'filter', condition },
  );
}

export function joinFlow(run: Run, left: Flow, right: Flow, { how, leftOn, rightOn, added }: Join): Flow {
  const pairs = leftOn.map((name, index) => keyPair(termIn(left, name), termIn(right, rightOn[index])));
  const fields = [...left.fields, ...added.map(([name, old]) => fieldOf(name, termIn(right, old)))];

  /** Each thread copies the right side into its kernel, with a table on it. */
  async function* withRight<Item>(
    use: (stage: JoinStage, batches: Batch[]) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    const { batches, bytes } = await run.collect(into(right), right.fields, RIGHT_SIDE);
    const packed = pack(batches);
    const copyBytes = batches.reduce((sum, batch) => sum + batchBytes(batch), 40 * packed.rows);
    run.budget.hold(copyBytes, RIGHT_SIDE, 'Put the smaller table on the right');
    const keys = { leftKeys: pairs.map(([key]) => key), rightKeys: pairs.map(([, key]) => key) };
    const stage = {
      op: 'join',
      how: how === 'full' ? 'left' : how,
      ...keys,
      right: packed,
      rightFields: right.fields,
      added,
      copyBytes,
    } as const;
    yield* use(stage, batches);
    run.budget.release(bytes + copyBytes);
  }
  if (how !== 'full')
    return { fields, run: (tail) => withRight((stage) => withStage(left, stage).run(tail)) };

  // A key holds the left row's value or, where there is none, the right row's.
  const outputs = fields.map((field): Field => {
    const place = leftOn.indexOf(field.name);
    if (place < 0) return field;
    const keys = [columnTerm(field), termIn(right, rightOn[place])];
    if (keys.every(({ literal }) => literal === null)) return field;
    // Digits stay text, which the other side's numbers can be written as.
    if (keys.some(({ isDigits }) => isDigits)) return { name: field.name, type: 'string', isDigits: true };
    const [a, b] = met(keys[0], keys[1]);
    return { name: field.name, type: commonType(a.type, b.type) ?? 'string' };
  });
  const oldNames = new Map([...added, ...leftOn.map((name, index) => [name, rightOn[index]] as const)]);
  const fromLeft = outputs.map(
    ({ name, type }, place) => [name, castTo(columnTerm(fields[place]), type)] as const,
  );
  const fromRight = outputs.map(({ name, type }) => {
    const old = oldNames.get(name);
    return [name, castTo(old === undefined ? literalTerm(null) : termIn(right, old), type)] as const;
  });
  const materialized = ({ parts, bytes }: Output): Materialized => ({
    batches: unpack(parts[0], outputs),
    bytes,
  });
  return streamingFlow(run, outputs, () =>
    withRight(async function* (stage, batches) {
      const matched = new Uint8Array(allocateShared(stage.right.rows));
      for await (const output of into(projected(withStage(left, { ...stage, matched }), fromLeft)))
        yield materialized(output);
      for await (const output of into(
        projected(unmatchedRows(run, right.fields, batches, matched), fromRight),
      ))
        yield materialized(output);
    }),
  );
}
