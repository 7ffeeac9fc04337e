import { invalidArgument } from '@strida/core';
import { loadPostgres, type LoadPostgresOptions } from '@strida/postgres';
import type { FlagValues } from './csv-flags.ts';
import { scanFiles } from './file-formats.ts';
import { inputOptions } from './input-options.ts';
import { interruptible } from './interrupt.ts';
import { withProgressBar } from './progress-bar.ts';
import { checkRejectsFile, reportNotes } from './read-notes.ts';
import type { RowFlags } from './row-flags.ts';
import { selectionOf } from './selection.ts';

type LoadFlags = RowFlags & Pick<LoadPostgresOptions, 'table' | 'mode'> & { readonly db?: string };

/** Streams the inputs into a PostgreSQL table. */
export async function runLoad(files: readonly string[], flags: FlagValues & LoadFlags): Promise<void> {
  // As a file's name it would be shown, password and all.
  if (files.some((file) => /^postgres(ql)?:\/\//i.test(file)))
    throw invalidArgument("Give the database's URL after --db.");
  const options = await inputOptions(files, flags);
  const query = selectionOf(flags)(scanFiles(files, options));
  await checkRejectsFile(flags, files);

  const { db: connectionString, table, mode } = flags;
  const { threads, memoryLimit } = options;
  const summary = await interruptible((signal) =>
    withProgressBar((onProgress) =>
      loadPostgres(query, { connectionString, table, mode, threads, memoryLimit, signal, onProgress }),
    ),
  );
  await reportNotes(summary, flags);
}
