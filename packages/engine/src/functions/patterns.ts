// The functions that take a regular expression. The kernel runs it if it can; V8 runs the others, a string at a time.
import { bytesOf, invalidArgument, rule, shown, type Rule } from '@strida/runtime';
import type { ExprNode } from '../expr/node.ts';
import { term } from '../expr/term.ts';
import { colOfValues, setText, textAt, type Col } from '../kernel/cols.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { copyIn } from '../kernel/transfer.ts';
import { Slot, type GroupName } from '../patterns/compile-pattern.ts';
import { matchingOf, type Matching } from '../patterns/matching.ts';
import { parsePattern, type ParsedPattern } from '../patterns/parse-pattern.ts';
import { parseReplacement } from '../patterns/replacement.ts';
import {
  settingParam,
  textParam,
  type FunctionCall,
  type FunctionDefinition,
  type FunctionDefinitions,
} from './definition.ts';
import { checkTextLengths, MAX_TEXT_BYTES, newTexts, overPresentRows } from './text-results.ts';

const GROUP_NAME: Rule = {
  expects: "a group's number or name",
  accepts: (group) => typeof group === 'string' || rule.integer(0).accepts(group),
};

function patternIn({ op, args }: ExprNode): ParsedPattern {
  if (args![1].kind !== 'regexp') throw invalidArgument(`${op} needs a regular expression.`);
  return parsePattern(args![1].value as string);
}

function loadMatcher(kernel: QueryKernel, { program, slots }: Matching): void {
  kernel.call.setSlotCount(slots);
  if (!program) return;
  const [code, tables, firstBytes] = [program.code, program.tables, program.firstBytes].map((part) =>
    copyIn(kernel, bytesOf(part)),
  );
  kernel.call.setProgram(code, tables, firstBytes, program.joins, program.isSticky);
  kernel.isInSet = (set, point) =>
    program.sets[set][Number(point > 0xffff)].test(String.fromCodePoint(point));
}

/** `result` gives a row's value from its text, or undefined for null. */
function inJavaScript(
  call: FunctionCall,
  source: Col,
  result: (text: string, row: number) => string | boolean | undefined,
): Col {
  const { kernel, term } = call;
  return overPresentRows(call, (values, present, length) => {
    for (let row = 0; row < length; row++) {
      term.matching!.regexp!.lastIndex = 0;
      const value = kernel.bytes[present + row] ? result(textAt(kernel, source, row), row) : undefined;
      if (value === undefined) kernel.bytes[present + row] = 0;
      else if (typeof value === 'boolean') kernel.bytes[values + row] = Number(value);
      else setText(kernel, { ...source, values }, row, value);
    }
  });
}

function replacedInJavaScript(call: FunctionCall, regexp: RegExp, source: Col, texts: Col): Col {
  const { kernel, term, length } = call;
  const { literal } = term.args[2];
  const tooLong = kernel.filled(length, 0);
  return inJavaScript(call, source, (text, row) => {
    try {
      const replaced = text.replace(
        regexp,
        (literal as string) ?? textAt(kernel, texts, row).split('$').join('$$'),
      );
      if (Buffer.byteLength(replaced) <= MAX_TEXT_BYTES) return replaced;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    kernel.bytes[tooLong + row] = 1;
    checkTextLengths(call, tooLong, source);
    return undefined;
  });
}

const REPLACE: FunctionDefinition = {
  params: [textParam, textParam, textParam],
  bind(op, args, node) {
    const pattern = node.args![1].kind === 'regexp' ? patternIn(node) : undefined;
    // Only a plain value is searched for `$`: in a column, "$1" is a price.
    const text = (args[2].literal as string | undefined) ?? '';
    const { pieces, groups } = parseReplacement(text, pattern?.groups.map(({ name }) => name) ?? []);
    const isGlobal = op === 'replaceAll' || pattern?.flags.includes('g');
    return term(op, 'string', args, { matching: { ...matchingOf(pattern, groups, isGlobal), pieces } });
  },
  evaluate(call, source, parts, texts) {
    const { kernel, term } = call;
    const { program, regexp, pieces, isGlobal } = term.matching!;
    if (regexp) return replacedInJavaScript(call, regexp, source, texts);
    loadMatcher(kernel, term.matching!);
    const { values, length } = colOfValues(kernel, 'int32', pieces!);
    return newTexts(call, [source, texts], (...rows) =>
      kernel.call.replaceTexts(
        source.values,
        program ? 0 : parts.values,
        texts.values,
        values,
        length / 2,
        isGlobal!,
        ...rows,
      ),
    );
  },
};

export const PATTERN_FUNCTIONS = {
  replace: REPLACE,
  replaceAll: REPLACE,
  matches: {
    params: [textParam, textParam],
    bind: (op, [text], node) => term(op, 'bool', [text], { matching: matchingOf(patternIn(node), []) }),
    evaluate(call, source) {
      const { kernel, term } = call;
      const { regexp } = term.matching!;
      if (regexp) return inJavaScript(call, source, (text) => regexp.test(text));
      loadMatcher(kernel, term.matching!);
      return overPresentRows(call, (...rows) => kernel.call.matchTexts(source.values, ...rows));
    },
  },
  extract: {
    params: [textParam, textParam, settingParam('The group', GROUP_NAME)],
    bind(op, [text, source, { literal }], node) {
      const [pattern, group] = [patternIn(node), literal as GroupName];
      if (group !== 0 && !pattern.groups.some(({ name }, index) => group === name || group === index + 1))
        throw invalidArgument(
          `The pattern ${shown(source.literal)} has no group ${shown(group)}. Put parentheses round the part to extract, or give the group 0 for the whole match.`,
        );
      return term(op, 'string', [text], { value: group, matching: matchingOf(pattern, [group]) });
    },
    evaluate(call, source) {
      const { kernel, term } = call;
      const [{ regexp }, group] = [term.matching!, term.value as GroupName];
      if (regexp) {
        return inJavaScript(call, source, (text) =>
          typeof group === 'number' ? regexp.exec(text)?.[group] : regexp.exec(text)?.groups![group],
        );
      }
      loadMatcher(kernel, term.matching!);
      const first = group === 0 ? Slot.matchStart : Slot.groups;
      return overPresentRows(call, (...rows) => kernel.call.extractTexts(source.values, first, ...rows));
    },
  },
} satisfies FunctionDefinitions;
