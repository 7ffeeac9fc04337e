import { isUtf8 } from 'node:buffer';
import { fileError, StridaError } from '@strida/runtime';

/** A whole file as UTF-8 with no byte order mark, unpacked if its name ends in `.gz`. */
export async function readTextFile(file: string, encoding: 'utf8' | 'latin1' = 'utf8'): Promise<Buffer> {
  const { readFile } = await import('node:fs/promises');
  let bytes: Buffer;
  try {
    bytes = await readFile(file);
    if (file.endsWith('.gz')) {
      const [{ gunzip }, { promisify }] = await Promise.all([import('node:zlib'), import('node:util')]);
      bytes = await promisify(gunzip)(bytes, { maxOutputLength: 2 ** 31 - 1 });
    }
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    if (code.startsWith('Z_'))
      throw new StridaError('BAD_FORMAT', `this is no whole gzip file: ${message}.`, { file, cause });
    if (!code.endsWith('TOO_LARGE')) throw fileError(cause, file);
    throw new StridaError('LIMIT_EXCEEDED', 'the text is over 2 GB. Read it with readCsv.', { file, cause });
  }
  if (encoding === 'latin1') return Buffer.from(bytes.toString('latin1'));
  if (!isUtf8(bytes)) {
    throw new StridaError(
      'BAD_ENCODING',
      "this is not UTF-8 text. If it is Latin-1, give encoding: 'latin1'.",
      { file },
    );
  }
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}
