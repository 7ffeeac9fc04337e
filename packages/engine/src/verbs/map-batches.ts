import type { Notes, Reject, TableData, Warning } from '@strida/columns';
import { mapTables, tablesOf, type Mapping } from '../operators/map-tables.ts';
import { openOnePass } from '../runner/one-pass.ts';
import type { QueryOptions } from '../runner/options.ts';
import type { Run } from '../runner/run.ts';
import type { OpenSource } from '../runner/source.ts';
import { rowForRow, type InputRun, type Verb } from './definition.ts';

// A plan that has come as JSON must not be able to name code to run.
const NOT_IN_JSON = { accepts: (): boolean => false };

async function openMapped(
  mapping: Mapping,
  run: Run,
  runInput: (options: QueryOptions) => InputRun,
): Promise<OpenSource> {
  const notes = { warnings: [] as Warning[], rejects: [] as Reject[] };
  const said = new Set<string>();
  let input: InputRun | undefined;
  let tables: AsyncGenerator<TableData> | undefined;
  function note({ warnings = [], rejects = [] }: Notes = {}): Notes {
    for (const warning of warnings) notes.warnings.push(warning);
    for (const reject of rejects) notes.rejects.push(reject);
    return notes;
  }
  async function closeInput(): Promise<void> {
    // Its threads must have stopped before its files close.
    await tables?.return(undefined);
    await input?.close();
  }
  const source = await openOnePass(
    run,
    async function* ({ signal, onProgress }) {
      input = runInput({ ...run.options, signal, onProgress });
      tables = input.attempts(true, (flow) => tablesOf(flow, !mapping.schema));
      for await (const table of mapTables(mapping, tables, { signal, threads: run.options.threads })) {
        // Every result may have the warnings of one table that the code joins.
        note({
          ...table,
          warnings: table.warnings?.filter(({ message }) => !said.has(message) && said.add(message)),
        });
        yield table;
      }
    },
    closeInput,
  );
  return {
    ...source,
    notesSoFar: () => note(input?.newNotes(false)),
    notes: () => note(input?.newNotes(true)),
  };
}

/** Its input runs on its own and with settled types, so the code sees no row twice. The later steps scan the results. */
export const MAP_BATCHES: Verb<Mapping> = {
  args: { code: NOT_IN_JSON, adapt: NOT_IN_JSON, schema: NOT_IN_JSON },
  ownSource: (step, runInput) => ({
    label: 'mapBatches',
    paths: [],
    passesOnce: true,
    toJSON: () => step,
    open: (run) => openMapped(step, run, runInput),
  }),
  names: (_, { input }) => input,
  needs: (_, { wanted }) => [wanted],
  demand: rowForRow,
  run: (_, { input }) => input,
  lineage: () => ({ uses: 'all' }),
  distribution: () => ({
    reason:
      "mapBatches runs your own code, which a cluster's workers never take from a job. Run it on the output afterwards.",
    isAbsolute: true,
  }),
};
