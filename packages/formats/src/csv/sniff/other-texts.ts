// Text that is no table, yet would split into rows and cells. A failed download or export is often saved as .csv.
import { StridaError } from '@strida/runtime';

const JUDGED_BYTES = 4096;
const KEY = String.raw`"[^"\n]*"\s*:`;

const OTHER_TEXTS: [start: RegExp, what: string][] = [
  // One line of JSON may be a title above a table, and JSON may be the first cell of a row.
  [new RegExp(String.raw`^\{ ?${KEY}[^\t\n]*(\}\s*\n\{|\}\s*$)`), 'NDJSON, not CSV. Read it with readNdjson'],
  [
    new RegExp(String.raw`^(\[\s*\{\s*${KEY}(?![^\n]*\][\t,;|][^\s"}])|\{\s*\n\s*${KEY})`),
    'a JSON document, not CSV. Write it as NDJSON, with one object a line',
  ],
  [
    /^(<!doctype html|<html[\s>]|<\?xml\s)/i,
    'HTML or XML, not CSV. Check the download or export that made it',
  ],
  [/^version https:\/\/git-lfs\./, 'a Git LFS pointer, not CSV. Fetch the file with git lfs pull'],
];

export function refuseOtherTexts(sample: Buffer, file: string | undefined): void {
  const text = sample.toString('latin1', 0, JUDGED_BYTES).trimStart();
  const found = OTHER_TEXTS.find(([start]) => start.test(text));
  if (!found) return;
  const message = `this is ${found[1]}. To read it as CSV all the same, set the delimiter option.`;
  throw new StridaError('BAD_FORMAT', message, { file });
}
