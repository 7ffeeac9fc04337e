// What people pass as a source by mistake, and what to pass instead.
import { fileError, invalidArgument, shown, StridaError } from '@strida/runtime';

const PATH_HINTS: [looks: RegExp, hint: string][] = [
  [/^https?:\/\//i, 'URLs are not fetched: download it, or pass the body of a fetch.'],
  [/^~[/\\]/, 'Only a shell expands ~: give the whole path.'],
  [/\*/, 'Only a shell expands *: give a list of the files.'],
];

const OBJECT_HINTS: [method: string, hint: string][] = [
  ['then', 'Await it first.'],
  ['stream', 'Pass what its stream() gives.'],
  ['createReadStream', 'Pass what its createReadStream() gives.'],
  ['arrayBuffer', 'Pass its body.'],
];

/** The error for a path that could not be looked up. */
export function pathError(cause: unknown, file: string): unknown {
  if (/[\n\0]/.test(file)) {
    const message = 'A string is taken as a path. To read text that is in memory, pass Buffer.from(text).';
    return new StridaError('FILE_NOT_FOUND', message);
  }
  const error = fileError(cause, file);
  const hint = PATH_HINTS.find(([looks]) => looks.test(file))?.[1];
  if (hint && error instanceof StridaError && error.code === 'FILE_NOT_FOUND')
    return new StridaError(error.code, `no such file or folder. ${hint}`, { file, cause });
  return error;
}

export function notASource(source: unknown): StridaError {
  const hint = OBJECT_HINTS.find(([method]) => method in Object(source))?.[1];
  const message = `A source must be a path, a file URL, a list of them, bytes or a stream, not ${shown(source)}.`;
  return invalidArgument(hint ? `${message} ${hint}` : message);
}
