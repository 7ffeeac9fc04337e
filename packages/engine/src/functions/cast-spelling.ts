// What the options of `cast` make of it: formats, marks and time zones.
import {
  formatCode,
  givenMarks,
  hasClock,
  hasField,
  hasZone,
  inZone,
  isDecimal,
  isFloat,
  isInteger,
  isNumber,
  isPattern,
  isString,
  isTime,
  longestWritten,
  orderOfPattern,
  setPattern,
  typeOfFormat,
  type ColumnType,
} from '@strida/columns';
import { zoneNumber } from '@strida/kernels';
import { quoted } from '@strida/runtime';
import type { CastOptions } from '../expr/cast-options.ts';
import { castTo, typeFault } from '../expr/coerce.ts';
import { term, type Term } from '../expr/term.ts';
import { newCol, type Col } from '../kernel/cols.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { ORDER_WORDS } from './cast-from-text.ts';
import type { Bind } from './definition.ts';

/** The option that means nothing for a value of this type, if there is one. */
function misplacedOption(from: ColumnType, to: ColumnType, options: CastOptions): string | undefined {
  const { format, timeZone, decimal, thousands } = options;
  const isCount = isInteger(from) || ((isFloat(from) || isDecimal(from)) && !isPattern(format ?? ''));
  const readsFormat = isString(from) || (isTime(to) ? isCount : format === 'accounting' && isNumber(from));
  const writesFormat = isTime(from) && (hasZone(from) || !hasField(format ?? '', 'z'));
  if (format !== undefined && !(isString(to) ? writesFormat : readsFormat))
    return `the format ${quoted(format)}`;
  if (!isString(from) && (decimal ?? thousands) !== undefined) return decimal ? 'decimal' : 'thousands';
  const isFromInstant = format !== undefined && !isString(to) ? hasZone(typeOfFormat(format)) : hasZone(from);
  const hasUse = isTime(from)
    ? isFromInstant !== hasZone(to)
    : (isString(from) || format) && (isFromInstant || hasZone(to));
  return timeZone !== undefined && !hasUse ? 'timeZone' : undefined;
}

// A reader takes these for year, month, day and for day, month.
const MISREAD_PATTERN = /%Y.%d|%m\.%d/;

/** Whether a reader infers times such as 25/03/2024 depends on the file's days, so a cast by their pattern takes both. */
function isReadAlready(from: ColumnType, to: ColumnType, format: string = ''): boolean {
  return (
    isTime(to) && hasField(format, 'Y') && typeOfFormat(format) === from && !MISREAD_PATTERN.test(format)
  );
}

/** The text is gone by now, so a cast cannot read it again in its own order. */
function refuseOtherOrder(arg: Term, { format, dateOrder }: CastOptions): void {
  const stated = dateOrder ?? orderOfPattern(format);
  const taken = arg.readOrders?.find((order) => order !== stated);
  if (!stated || !taken) return;
  const option = format
    ? `name the format ${quoted(format)} in its formats option`
    : `give it dateOrder: '${stated}', or the column's pattern in its formats option`;
  throw typeFault(
    `The cast has ${ORDER_WORDS[stated]}, but the reader has already taken ${ORDER_WORDS[taken]} in`,
    [arg],
    `Tell the reader instead: ${option}.`,
  );
}

export const bindCast: Bind = (op, [arg], given) => {
  const type = given.type!;
  if (isTime(type)) refuseOtherOrder(arg, given);
  const node = isReadAlready(arg.type, type, given.format) ? { ...given, format: undefined } : given;
  const { format, timeZone, decimal, thousands, dateOrder, onError, search, currency } = node;
  const how = { isLenient: onError === 'null', dateOrder, search, currency };
  if ((format ?? timeZone ?? decimal ?? thousands) === undefined || arg.literal === null)
    return castTo(arg, type, how);
  const option = misplacedOption(arg.type, type, node);
  if (option) {
    const remedy =
      isString(arg.type) || isString(type)
        ? 'Leave it out.'
        : "Leave it out, or read the column as text with the reader's schema option.";
    throw typeFault(`${option} does not apply to a cast to ${type} from`, [arg], remedy);
  }
  const spelling = {
    ...inZone(type, format, timeZone),
    ...givenMarks(isString(arg.type) ? node : { decimal: '.' }),
    isInexact: isFloat(arg.type),
  };
  return term(op, type, [arg], { ...how, spelling: isTime(arg.type) ? { format, timeZone } : spelling });
};

/** Writes times by a pattern. */
export function formattedTimes(
  kernel: QueryKernel,
  col: Col,
  format: string,
  timeZone: string | undefined,
): Col {
  const { type, length, values, valid } = col;
  const result = newCol(kernel, 'string', length, valid);
  const text = kernel.allocate(length * longestWritten(format));
  kernel.call.setFormat(formatCode(format), setPattern(kernel, format), false, false, false);
  kernel.call.setTimeZone(zoneNumber(timeZone), false);
  kernel.call.formatTimes(values, hasClock(type), result.values, text, length);
  return result;
}
