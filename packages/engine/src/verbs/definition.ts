import { checkKnown, type Notes } from '@strida/columns';
import type { NamedExprs } from '../expr/node.ts';
import type { Aggregation } from '../operators/aggregation.ts';
import type { Flow } from '../operators/flow.ts';
import type { QueryOptions } from '../runner/options.ts';
import type { Run } from '../runner/run.ts';
import type { Demand, QuerySource } from '../runner/source.ts';
import type { Arg } from './arguments.ts';

/** All that the planner, the cluster and the writers know of a verb. `Args` are its step's own properties. */
export type Verb<Args> = {
  readonly args: Readonly<Record<string, Arg<unknown>>> & {
    readonly [Name in keyof Args]-?: Arg<Args[Name]>;
  };
  /** Checks the names that it uses, before any row is read, and gives those of its result. */
  names(step: Args, inputs: InputNames): readonly string[];
  /** The columns that it needs of its input. Names that the input lacks are passed over. */
  needs(step: Args, request: StepRequest): readonly Iterable<string>[];
  /** For a verb that takes a second plan: the columns that it needs of that. */
  needsOfRight?(this: void, step: Args, request: StepRequest): readonly string[];
  /** What it asks of its input's rows, given what is asked of its own. */
  demand(own: Demand, step: Args): Demand;
  /** The same for a second plan, which by default is read whole first. */
  demandOfRight?(this: void, own: Demand): Demand;
  /** For a step whose columns only its rows can tell: it runs its input itself, and takes this source in its place. */
  ownSource?(step: Args, runInput: (options: QueryOptions) => InputRun): QuerySource;
  /** Checks the types, and gives a flow with at least the wanted columns. */
  run(step: Args, context: StepContext): Flow;
  lineage(step: Args): Lineage;
} & (
  | {
      /** With `'rows'`, each machine of a cluster runs it on its own rows, with a copy of the right side. */
      distribution(step: Args): 'rows' | NotDistributed;
      readonly groups?: undefined;
    }
  | {
      /** With `'groups'`, each machine aggregates its own rows, and one merges the states and runs the later steps. */
      distribution(step: Args): 'groups' | NotDistributed;
      /** The aggregation that it starts with. `run` gets the result as `grouped`. */
      groups(step: Args, context: StepContext): Aggregation;
    }
);

/** A run of a step's input, apart from that of the later steps. It must be closed. */
export interface InputRun {
  attempts<Item>(isFinal: boolean, use: (flow: Flow) => AsyncIterable<Item>): AsyncGenerator<Item>;
  newNotes(hasEnded: boolean): Required<Notes>;
  close(): Promise<void>;
}

export interface InputNames {
  readonly input: readonly string[];
  /** Empty if the verb has no right side. */
  readonly right: readonly string[];
}

/** What the later steps ask of a step. */
export interface StepRequest {
  readonly inputs: InputNames;
  /** In the result's order. */
  readonly wanted: readonly string[];
}

export const rowForRow = (own: Demand): Demand => own;
/** For a step that passes rows on as they come, but not one for each. */
export const streamedRows = (own: Demand): Demand => ({ ...own, rows: undefined });
/** For one that reads its whole input before it gives anything. */
export const wholeInput = (): Demand => ({ isFinal: false, stopsEarly: false, rows: undefined });

export interface StepContext extends StepRequest {
  readonly run: Run;
  readonly demand: Demand;
  readonly input: Flow;
  readonly right?: Flow;
  readonly grouped?: Flow;
}

/** Where the input's cells go, so that a writer can have a source keep their spelling or their digits. */
export interface Lineage {
  /** The columns that it looks at or replaces. Any other that it keeps passes untouched. */
  readonly uses: Iterable<string> | 'all';
  readonly renames?: readonly (readonly [old: string, name: string])[];
  readonly computes?: NamedExprs;
  /** What may be added to the name of a column of the right side. */
  readonly suffix?: string;
}

/** Why a cluster cannot run a step on pieces of the input. */
export interface NotDistributed {
  readonly reason: string;
  /** Nor can the one machine that has merged the groups. */
  readonly isAbsolute?: boolean;
}

/** For a step that one machine can run once a grouping has brought the rows to it. */
export function onOneMachine(cause: string): NotDistributed {
  return { reason: `${cause} It can follow a groupBy, or run on the output afterwards.` };
}

/** Returns the input's names, unless one of `used` is not among them. */
export function knowing(used: Iterable<string>, { input }: InputNames): readonly string[] {
  checkKnown(used, input);
  return input;
}

/** For a verb where no names stand for all. */
export function orAll<const All>(names: readonly string[], all: All): readonly string[] | All {
  return names.length > 0 ? names : all;
}
