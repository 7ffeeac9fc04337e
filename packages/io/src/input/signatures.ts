import { StridaError } from '@strida/runtime';

/** How much of an input's start tells what it is. */
export const HEAD_BYTES = 2048;

/* eslint-disable no-control-regex -- these are binary formats */
const OTHER_FORMATS: [signature: RegExp, what: string][] = [
  [
    /^PK\x03\x04[^]*(\[Content_Types\]\.xml|xl\/|_rels\/|docProps\/)/,
    'an Excel workbook (xlsx), not CSV. Save the sheet as CSV',
  ],
  [/^PK\x03\x04[^]*opendocument/, 'an OpenDocument file (ods), not CSV. Save the sheet as CSV'],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive, not CSV. Unpack it first'],
  [/^\xd0\xcf\x11\xe0/, 'an old Excel workbook (xls), not CSV. Save the sheet as CSV'],
  [/^PAR1[^]?[\x00-\x08\x15]/, 'a Parquet file, not CSV. Read it with readParquet'],
  [/^(ARROW1\x00|\xff{4})/, 'an Arrow file, not CSV. Read it with readArrow'],
  [/^\x93NUMPY/, 'a NumPy file (npy), not CSV. Read it with load from strida/array'],
  [/^\x28\xb5\x2f\xfd/, 'compressed with zstd. Unpack it first; only gzip is read as it is'],
  [/^BZh\d1AY&SY/, 'compressed with bzip2. Unpack it first; only gzip is read as it is'],
  [/^\xfd7zXZ\x00/, 'compressed with xz. Unpack it first; only gzip is read as it is'],
  [/^%PDF-\d/, 'a PDF document, not CSV'],
  [/^SQLite format 3\x00/, 'an SQLite database, not CSV'],
  [/^(\xff\xfe\x00\x00|\x00\x00\xfe\xff)/, 'UTF-32 text, which Node cannot decode. Save it as UTF-8'],
  [/^\x00{64}/, 'binary data, not CSV: it starts with nothing but zero bytes'],
];
/* eslint-enable no-control-regex */

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** `format` is the name of what is being read. */
export function refuseOtherFormats(head: Buffer, file: string | undefined, format: string): void {
  const text = head.toString('latin1');
  const found = OTHER_FORMATS.find(([signature]) => signature.test(text));
  if (!found || found[1].includes(` ${format} file`)) return;
  throw new StridaError('BAD_FORMAT', `this is ${found[1].replace('not CSV', `not ${format}`)}.`, { file });
}
