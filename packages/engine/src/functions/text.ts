import { isInteger } from '@strida/columns';
import { adapted, castTo, typeFault } from '../expr/coerce.ts';
import { colOfValues, newCol, setText, textAt } from '../kernel/cols.ts';
import { both, listRows, rowAt } from '../kernel/masks.ts';
import {
  anyParam,
  castParam,
  looping,
  returning,
  textParam,
  type FunctionDefinition,
  type FunctionDefinitions,
  type Param,
} from './definition.ts';
import { newTexts, overPresentRows } from './text-results.ts';

/** The kernel changes the 26 letters from `first`. The rows that are not all ASCII are changed again, with all of Unicode. */
function caseChange(first: 'A' | 'a', change: (text: string) => string): FunctionDefinition {
  return {
    params: [textParam],
    bind: returning('string'),
    evaluate({ kernel, length, valid }, source) {
      const [result, unsure] = [newCol(kernel, 'string', length, valid), kernel.allocate(length)];
      const text = kernel.allocate(kernel.call.textBytes(source.values, length));
      kernel.call.changeAsciiCase(source.values, result.values, text, unsure, length, first.charCodeAt(0));
      const rows = listRows(kernel, both(kernel, unsure, valid, length), length);
      for (let index = 0; index < rows.length; index++) {
        const row = rowAt(kernel, rows, index);
        const changed = change(textAt(kernel, source, row));
        if (changed !== textAt(kernel, result, row)) setText(kernel, result, row, changed);
      }
      return result;
    },
  };
}

function trimming(atStart: boolean, atEnd: boolean): FunctionDefinition {
  return {
    params: [textParam],
    bind: returning('string'),
    evaluate: (call, text) =>
      overPresentRows(call, (...rows) => call.kernel.call.trimTexts(text.values, atStart, atEnd, ...rows)),
  };
}

/** `where` is the kernel's number for where the part may stand. */
function search(where: number): FunctionDefinition {
  return {
    params: [textParam, textParam],
    bind: returning('bool'),
    evaluate: looping(({ kernel, length }, out, a, part) =>
      kernel.call.findParts(where, a, part, out, length),
    ),
  };
}

/** A length or an index, in the form that the kernel takes. Infinity is past every end. */
const countParam: Param = (op, arg) => {
  if (!isInteger(arg.type) && arg.literal !== null && arg.literal !== Infinity)
    throw typeFault(`${op} needs a whole number, not`, [arg]);
  return castTo(adapted(arg, 'float64'), 'float64');
};

function padding(atStart: boolean): FunctionDefinition {
  return {
    params: [textParam, countParam, textParam],
    bind: returning('string'),
    evaluate: (call, text, length, fill) =>
      newTexts(call, [text], (...rows) =>
        call.kernel.call.padTexts(text.values, length.values, fill.values, atStart, ...rows),
      ),
  };
}

const writtenParam = castParam(anyParam, 'string');

export const TEXT_FUNCTIONS = {
  contains: search(0),
  startsWith: search(1),
  endsWith: search(2),
  lower: caseChange('A', (text) => text.toLowerCase()),
  upper: caseChange('a', (text) => text.toUpperCase()),
  trim: trimming(true, true),
  trimStart: trimming(true, false),
  trimEnd: trimming(false, true),
  padStart: padding(true),
  padEnd: padding(false),
  slice: {
    params: [textParam, countParam, countParam],
    bind: returning('string'),
    evaluate: (call, text, start, end) =>
      overPresentRows(call, (...rows) =>
        call.kernel.call.sliceTexts(text.values, start.values, end.values, ...rows),
      ),
  },
  splitPart: {
    params: [textParam, textParam, countParam],
    bind: returning('string'),
    evaluate: (call, text, separator, index) =>
      overPresentRows(call, (...rows) =>
        call.kernel.call.splitTexts(text.values, separator.values, index.values, ...rows),
      ),
  },
  concat: {
    params: [writtenParam],
    rest: writtenParam,
    bind: returning('string'),
    evaluate(call, ...parts) {
      const columns = colOfValues(
        call.kernel,
        'uint32',
        parts.map(({ values }) => values),
      );
      return newTexts(call, parts, (...rows) =>
        call.kernel.call.concatTexts(columns.values, parts.length, ...rows),
      );
    },
  },
  length: {
    params: [textParam],
    bind: returning('uint32'),
    evaluate: looping(({ kernel, length }, out, a) => kernel.call.countCodePoints(a, out, length)),
  },
} satisfies FunctionDefinitions;
