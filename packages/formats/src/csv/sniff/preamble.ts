import { bytesBetween, type Input } from '@strida/io';
import { DEFAULT_LIMITS, type CsvOptions } from '../options.ts';
import { rowError, rowTooLong } from '../parse/bad-rows.ts';

/** What is passed over before any sniffing: a byte order mark, `skipRows` lines and Excel's `sep=` line. */
export interface Preamble {
  readonly position: number;
  readonly lines: number;
  readonly delimiter?: string;
  readonly hasByteOrderMark?: boolean;
}

const STEP_BYTES = 64 * 1024;

async function skipLines(input: Input, from: number, count: number, maxRowBytes: number): Promise<Preamble> {
  let lineStart = from;
  let lines = 0;
  for (let position = from; lines < count; position += STEP_BYTES) {
    // One byte more shows whether a CR is half of a CRLF.
    const bytes = await bytesBetween(input, position, position + STEP_BYTES + 1);
    for (let at = 0; at < Math.min(bytes.length, STEP_BYTES) && lines < count; at++) {
      if (bytes[at] !== 10 && (bytes[at] !== 13 || bytes[at + 1] === 10)) continue;
      lineStart = position + at + 1;
      lines++;
    }
    if (lines === count) break;
    if (bytes.length <= STEP_BYTES) return { position: position + bytes.length, lines };
    if (position - lineStart > maxRowBytes) throw rowError(rowTooLong(maxRowBytes), input.name, lines + 1);
  }
  return { position: lineStart, lines };
}

export async function skipPreamble(input: Input, options: CsvOptions): Promise<Preamble> {
  const { skipRows = 0, maxRowBytes = DEFAULT_LIMITS.maxRowBytes } = options;
  const start = (await bytesBetween(input, 0, 32)).toString('latin1');
  const position = /^(?:\xef\xbb\xbf)*/.exec(start)![0].length;
  const delimiter = /^"?sep=([^\r\n"\x80-\xff])"?[,;]*[\r\n]/i.exec(start.slice(position))?.[1];
  const lines = Math.max(skipRows, Number(delimiter !== undefined));
  return {
    ...(await skipLines(input, position, lines, maxRowBytes)),
    delimiter,
    hasByteOrderMark: position > 0,
  };
}
