// How the kernel's loops over text are run.
import { constant, valueText, type Col } from '../kernel/cols.ts';
import { checkColumnText, MAX_COLUMN_TEXT_BYTES } from '../kernel/transfer.ts';
import type { FunctionCall } from './definition.ts';

// The longest row that a reader takes. JavaScript's strings can hold twice that.
const MAX_TEXT_MB = 256;
export const MAX_TEXT_BYTES = MAX_TEXT_MB * 2 ** 20;

/** The last arguments of such a loop: the result, a mask of the rows with a value, which it may change, and their count. */
export type Rows = [out: number, present: number, count: number];

/** The rows that the loop passes over hold empty text, or false. */
export function overPresentRows(
  { kernel, term, length, valid }: FunctionCall,
  loop: (...rows: Rows) => void,
): Col {
  const result = constant(kernel, term.type, null, length);
  if (valid) kernel.bytes.copyWithin(result.valid, valid, valid + length);
  else kernel.bytes.fill(1, result.valid, result.valid + length);
  loop(result.values, result.valid, length);
  return kernel.call.countTrue(result.valid, length) === length ? { ...result, valid: 0 } : result;
}

export function checkTextLengths(call: FunctionCall, tooLong: number, source: Col): void {
  const problem = (row: number): string =>
    `${call.term.op} would make more than ${MAX_TEXT_MB} MB of text from ${valueText(call.kernel, source, row)}. Make the result shorter.`;
  call.check(tooLong, 'LIMIT_EXCEEDED', problem);
}

/** For a loop of assembly/query/new-texts.ts. It runs again if its texts need more room than they were guessed to. */
export function newTexts(call: FunctionCall, sources: readonly Col[], loop: (...rows: Rows) => void): Col {
  const { kernel, length } = call;
  const tooLong = kernel.filled(length, 0);
  const within = (room: number): Col => {
    kernel.call.beginTexts(kernel.allocate(room), room, MAX_TEXT_BYTES, MAX_COLUMN_TEXT_BYTES, tooLong);
    const result = overPresentRows(call, loop);
    const needed = kernel.call.newTextBytes();
    checkTextLengths(call, tooLong, sources[0]);
    checkColumnText(needed, length);
    return needed <= room ? result : within(needed);
  };
  const given = sources.reduce((sum, { values }) => sum + kernel.call.textBytes(values, length), 0);
  return within(Math.min(Math.ceil(1.25 * given) + 16 * length, MAX_TEXT_BYTES / 8));
}
