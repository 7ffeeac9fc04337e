import type { Readable } from 'node:stream';
import type { QueryOptions, QuerySource } from '@strida/engine';
import { isStream, pathsOf, streamPath, type Source } from '@strida/io';
import { invalidArgument, printable, type StridaError } from '@strida/runtime';

/** What the scans of all formats have in common. */
export interface ScannedSource {
  /** Undefined for bytes and streams. */
  readonly paths: string[] | undefined;
  readonly common: Pick<QuerySource, 'label' | 'paths' | 'defaults'>;
  /** Called at the start of each run. It refuses a stream that an earlier one has used. */
  readonly claim: () => void;
}

/** `reader` names the call that holds all the rows. */
export function scannedTwice(reader: string): StridaError {
  return invalidArgument(`A stream can be scanned only once. Read it with ${reader}, or save it to a file.`);
}

/** `call` is the user's, such as `scanCsv`. */
export function scannedSource(call: string, source: Source, options: QueryOptions): ScannedSource {
  const { signal, threads, onProgress, memoryLimit } = options;
  const paths = pathsOf(source);
  // A Node stream that fails before its query reads it would end the process. The read still meets the error.
  if (isStream(source) && 'on' in source) (source as Readable).on('error', () => {});
  let isUsed = false;
  return {
    paths,
    common: {
      label: printable(`${call} ${paths?.join(', ') ?? (isStream(source) ? 'a stream' : 'bytes')}`),
      paths: paths ?? [streamPath(source)].filter((path) => path !== undefined),
      defaults: { signal, threads, onProgress, memoryLimit },
    },
    claim() {
      if (isUsed) throw scannedTwice(call.replace('scan', 'read'));
      isUsed = isStream(source);
    },
  };
}
