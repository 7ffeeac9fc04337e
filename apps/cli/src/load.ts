import { loadPostgres, type LoadPostgresOptions } from 'strida/postgres';
import { inputsOf, scanInputs } from './inputs.ts';
import { checkRejectsFile, reportNotes } from './read-notes.ts';
import type { RowFlags } from './row-flags.ts';
import { refusePostgresUrls } from './server-urls.ts';
import { supervised } from './supervise.ts';

type LoadFlags = RowFlags & Pick<LoadPostgresOptions, 'table' | 'mode'> & { readonly db?: string };

/** Streams the inputs into a PostgreSQL table. */
export async function runLoad(files: readonly string[], flags: LoadFlags): Promise<void> {
  refusePostgresUrls(files);
  const inputs = await inputsOf(files, flags);
  const query = scanInputs(inputs);
  await checkRejectsFile(flags, files);

  const { db: connectionString, table, mode } = flags;
  const summary = await supervised(inputs, (options) =>
    loadPostgres(query, { ...options, connectionString, table, mode }),
  );
  await reportNotes(summary, flags);
}
