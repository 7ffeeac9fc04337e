import { newCol, setText, textAt } from '../kernel/cols.ts';
import { both, listRows, rowAt } from '../kernel/masks.ts';
import {
  looping,
  returning,
  textParam,
  type FunctionCall,
  type FunctionDefinition,
  type FunctionDefinitions,
} from './definition.ts';

type AsciiLoop = (call: FunctionCall, texts: number, out: number, unsure: number) => void;

/** The kernel knows ASCII. The rows that its loop marks as unsure are changed again, with all of Unicode. */
function textChange(loop: AsciiLoop, change: (text: string) => string): FunctionDefinition {
  return {
    params: [textParam],
    bind: returning('string'),
    evaluate(call, source) {
      const { kernel, length, valid } = call;
      const [result, unsure] = [newCol(kernel, 'string', length, valid), kernel.allocate(length)];
      loop(call, source.values, result.values, unsure);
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

/** `first` is the first of the letters that change. */
function caseLoop(first: 'A' | 'a'): AsciiLoop {
  return ({ kernel, length }, texts, out, unsure) => {
    const text = kernel.allocate(kernel.call.textBytes(texts, length));
    kernel.call.changeAsciiCase(texts, out, text, unsure, length, first.charCodeAt(0));
  };
}

const trimLoop: AsciiLoop = ({ kernel, length }, ...places) => kernel.call.trimAscii(...places, length);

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
  lower: textChange(caseLoop('A'), (text) => text.toLowerCase()),
  upper: textChange(caseLoop('a'), (text) => text.toUpperCase()),
  trim: textChange(trimLoop, (text) => text.trim()),
  length: {
    params: [textParam],
    bind: returning('uint32'),
    evaluate: looping(({ kernel, length }, out, a) => kernel.call.countCodePoints(a, out, length)),
  },
} satisfies FunctionDefinitions;
