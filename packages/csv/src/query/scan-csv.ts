import { resolve } from 'node:path';
import { printable } from '@strida/core';
import { queryOf, type Query, type QuerySource, type Run, type Schema } from '@strida/table';
import { checkCsvOptions, type CsvOptions } from '../options.ts';
import { planScan } from '../plan.ts';
import { sniffLayout } from '../sniff/layout.ts';
import { isStream, openSource, pathsOf, type Source } from '../source/sources.ts';
import { SpooledInput } from '../source/spooled-input.ts';
import { OpenCsv, scannedTwice } from './csv-source.ts';

async function openCsv(source: Source, given: CsvOptions, run: Run): Promise<OpenCsv> {
  const options = { ...given, signal: run.options.signal, threads: run.options.threads };
  const streams = openSource(source, options.encoding);
  let inputs = streams;
  // Only the streams: a spooled file must stay open until the threads that read it have stopped.
  const interrupt = (): void => streams.forEach((input) => input.close());
  function close(): void {
    options.signal?.removeEventListener('abort', interrupt);
    for (const input of [...streams, ...inputs]) input.close();
  }
  options.signal?.addEventListener('abort', interrupt);
  try {
    const firstLayout = await sniffLayout(inputs[0], options);
    const settings = planScan(firstLayout, options, inputs[0].name);
    const knowsTypes = inputs.length === 1 && settings.ladders.every(([{ isBlank }]) => !isBlank);
    if (!knowsTypes)
      inputs = streams.map((input) => (input.size === undefined ? new SpooledInput(input) : input));
    return await new OpenCsv({ inputs, firstLayout, options, settings }, run, close).settleNames();
  } catch (error) {
    close();
    options.signal?.throwIfAborted();
    throw error;
  }
}

/**
 * A query over CSV that holds no more of it than the query needs, and builds only the columns that it uses.
 * Its types are those of `readCsv`. `signal`, `threads`, `onProgress` and `memoryLimit` are defaults for its runs.
 */
export function scanCsv<const S extends Schema = Record<never, never>>(
  source: Source,
  options: CsvOptions<S> = {},
): Query<S & Schema> {
  checkCsvOptions(options);
  const { signal, threads, onProgress, memoryLimit, onWarning, ...reading } = options;
  const paths = pathsOf(source);
  let isUsed = false;
  const scan: QuerySource = {
    label: printable(`scanCsv ${paths?.join(', ') ?? (isStream(source) ? 'a stream' : 'bytes')}`),
    paths: paths ?? [(source as { path?: unknown }).path].filter((path) => typeof path === 'string'),
    defaults: { signal, threads, onProgress, memoryLimit },
    toJSON: () => ({ format: 'csv', paths: paths?.map((path) => resolve(path)), options: reading }),
    open(run) {
      if (isUsed) throw scannedTwice();
      isUsed = isStream(source);
      return openCsv(source, { ...reading, onWarning }, run);
    },
  };
  return queryOf({ op: 'source', source: scan });
}
