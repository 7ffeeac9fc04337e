import { newCol, setText, textAt, type Col } from '../kernel/cols.ts';
import { both, listRows, rowAt } from '../kernel/masks.ts';
import {
  looping,
  returning,
  textParam,
  type FunctionCall,
  type FunctionDefinition,
  type FunctionDefinitions,
} from './definition.ts';

/** The kernel knows ASCII. The rows that it marks are done again with all of Unicode. */
function redoUnsure(
  { kernel, length, valid }: FunctionCall,
  source: Col,
  result: Col,
  unsure: number,
  change: (text: string) => string,
): Col {
  const rows = listRows(kernel, both(kernel, unsure, valid, length), length);
  for (let index = 0; index < rows.length; index++) {
    const row = rowAt(kernel, rows, index);
    const changed = change(textAt(kernel, source, row));
    if (changed !== textAt(kernel, result, row)) setText(kernel, result, row, changed);
  }
  return result;
}

/** `first` is the first of the ASCII letters that change. */
function caseChange(first: 'A' | 'a', change: (text: string) => string): FunctionDefinition {
  return {
    params: [textParam],
    bind: returning('string'),
    evaluate(call, a) {
      const { kernel, length, valid } = call;
      const result = newCol(kernel, 'string', length, valid);
      const unsure = kernel.allocate(length);
      const text = kernel.allocate(kernel.call.textBytes(a.values, length));
      kernel.call.changeAsciiCase(a.values, result.values, text, unsure, length, first.charCodeAt(0));
      return redoUnsure(call, a, result, unsure, change);
    },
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

export const TEXT_FUNCTIONS = {
  contains: search(0),
  startsWith: search(1),
  endsWith: search(2),
  lower: caseChange('A', (text) => text.toLowerCase()),
  upper: caseChange('a', (text) => text.toUpperCase()),
  trim: {
    params: [textParam],
    bind: returning('string'),
    evaluate(call, a) {
      const { kernel, length, valid } = call;
      const result = newCol(kernel, 'string', length, valid);
      const unsure = kernel.allocate(length);
      kernel.call.trimAscii(a.values, result.values, unsure, length);
      return redoUnsure(call, a, result, unsure, (text) => text.trim());
    },
  },
  length: {
    params: [textParam],
    bind: returning('uint32'),
    evaluate: looping(({ kernel, length }, out, a) => kernel.call.countCodePoints(a, out, length)),
  },
} satisfies FunctionDefinitions;
