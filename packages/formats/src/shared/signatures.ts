// What an input's first bytes say that it is.
import { encodingNamed, openSource, type Input, type Source } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { registeredFormats, type Format, type Mistaken } from './format.ts';

const isNot =
  ({ what, remedy }: Mistaken) =>
  (wanted: string): string =>
    `${what}, not ${wanted}${remedy ? `. ${remedy}` : ''}`;
const sheet = (what: string): ((wanted: string) => string) =>
  isNot({ what, remedy: 'Save the sheet as CSV' });
const packedWith = (codec: string) => (): string =>
  `compressed with ${codec}. Unpack it first; only gzip is read as it is`;

/* eslint-disable no-control-regex -- these are binary formats */
/** What strida does not read. The formats that it does read have their signatures in their descriptors. */
const UNREADABLE: [signature: RegExp, describe: (wanted: string) => string][] = [
  [/^PK\x03\x04[^]*(\[Content_Types\]\.xml|xl\/|_rels\/|docProps\/)/, sheet('an Excel workbook (xlsx)')],
  [/^PK\x03\x04[^]*opendocument/, sheet('an OpenDocument file (ods)')],
  [/^PK(\x03\x04|\x05\x06)/, isNot({ what: 'a zip archive', remedy: 'Unpack it first' })],
  [/^\xd0\xcf\x11\xe0/, sheet('an old Excel workbook (xls)')],
  [/^\x28\xb5\x2f\xfd/, packedWith('zstd')],
  [/^BZh\d1AY&SY/, packedWith('bzip2')],
  [/^\xfd7zXZ\x00/, packedWith('xz')],
  [/^%PDF-\d/, isNot({ what: 'a PDF document' })],
  [/^SQLite format 3\x00/, isNot({ what: 'an SQLite database' })],
  [/^(\xff\xfe\x00\x00|\x00\x00\xfe\xff)/, () => 'UTF-32 text, which Node cannot decode. Save it as UTF-8'],
  [/^\x00{64}/, (wanted) => `binary data, not ${wanted}: it starts with nothing but zero bytes`],
];
/* eslint-enable no-control-regex */

export function formatStarting(head: Buffer): Format | undefined {
  const text = head.toString('latin1');
  return registeredFormats().find(({ signature }) => signature?.test(text));
}

/** The inputs that a source stands for, refused if they start as something other than the format with this title. Each must be closed. */
export function openInputs(source: Source, title: string, encoding: string | undefined): Input[] {
  function checkHead(head: Buffer, file: string | undefined): void {
    const [format, text] = [formatStarting(head), head.toString('latin1')];
    const describe =
      format?.mistaken && format.title !== title
        ? isNot(format.mistaken)
        : UNREADABLE.find(([signature]) => signature.test(text))?.[1];
    if (describe) throw new StridaError('BAD_FORMAT', `this is ${describe(title)}.`, { file });
  }
  return openSource(source, { encoding: encoding && encodingNamed(encoding), checkHead });
}
