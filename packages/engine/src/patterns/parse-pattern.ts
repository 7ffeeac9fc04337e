// A pattern travels as the text of its literal, such as `/\d+/g`. It always reads text by code points.
import type * as Regexpp from '@eslint-community/regexpp';
import { invalidArgument, loadModule, printable, quoted } from '@strida/runtime';

type SyntaxNode = Regexpp.AST.Node;

// A character of text may take a step for each of a pattern's parts.
const MAX_PARTS = 10_000;
const MAX_GROUP_DEPTH = 100;
const MAX_SOURCE_LENGTH = 50_000;

export interface ParsedPattern {
  /** In the syntax of the u flag, or of the v flag if it has that. */
  readonly tree: Regexpp.AST.Pattern;
  readonly flags: string;
  readonly groups: readonly Regexpp.AST.CapturingGroup[];
  /** Why the kernel cannot run it, if it cannot. */
  readonly obstacle: string | undefined;
}

const regexpp = (): typeof Regexpp => loadModule('@eslint-community/regexpp');

export const withUnicode = (flags: string): string => (/[uv]/.test(flags) ? flags : `${flags}u`);

/** A pattern without the u flag may spell characters in ways that the flag forbids, so they all become escapes. */
function inUnicodeSyntax(tree: Regexpp.AST.Pattern): string {
  let [source, units, done] = ['', '', tree.start];
  regexpp().visitRegExpAST(tree, {
    onCharacterEnter({ start, end, value, parent }) {
      source += `${tree.raw.slice(done - tree.start, start - tree.start)}\\u${value.toString(16).padStart(4, '0')}`;
      done = end;
      const unit = String.fromCharCode(value);
      units += parent.type === 'CharacterClassRange' ? ` ${unit} ` : unit;
    },
  });
  if (!units.isWellFormed())
    throw new SyntaxError('It names half of a surrogate pair. Write whole code points, as in /\\u{1F600}/u');
  return source + tree.raw.slice(done - tree.start);
}

/** Whether it stands for one character. */
export const isCharacterSet = ({ type }: SyntaxNode): boolean => type.includes('Character');

/** With counted repeats written out. */
function partsIn(node: SyntaxNode, depth: number): number {
  if (depth > MAX_GROUP_DEPTH) return Infinity;
  if (node.type === 'Quantifier')
    return Math.max(1, node.max === Infinity ? node.min + 1 : node.max) * partsIn(node.element, depth);
  if (!('alternatives' in node)) return 1;
  const elements = node.alternatives.flatMap((each) =>
    'elements' in each ? (each.elements as SyntaxNode[]) : [],
  );
  return elements.reduce((sum, element) => sum + partsIn(element, depth + 1), node.alternatives.length);
}

function parsed(literal: string): ParsedPattern {
  const { parseRegExpLiteral, visitRegExpAST } = regexpp();
  const given = parseRegExpLiteral(literal);
  const flags = given.flags.raw;
  const tree = /[uv]/.test(flags)
    ? given.pattern
    : parseRegExpLiteral(`/${inUnicodeSyntax(given.pattern)}/u`).pattern;
  const groups: Regexpp.AST.CapturingGroup[] = [];
  let obstacle: string | undefined;
  const strings = (): unknown => (obstacle = 'a class of strings');
  visitRegExpAST(tree, {
    onCapturingGroupEnter: (group) => groups.push(group),
    onBackreferenceEnter: () => (obstacle = 'a back-reference'),
    onModifiersEnter: () => (obstacle = 'flags on a group'),
    onClassStringDisjunctionEnter: strings,
    onCharacterSetEnter: (set) => set.kind === 'property' && set.strings && strings(),
    onAssertionEnter(node) {
      if (
        'alternatives' in node &&
        !node.alternatives.every(({ elements }) => elements.every(isCharacterSet))
      )
        obstacle = 'a look-around that holds more than characters and classes';
    },
  });
  if (partsIn(tree, 0) > MAX_PARTS)
    obstacle = `more than ${MAX_PARTS} parts once its repeats are written out, or groups nested more than ${MAX_GROUP_DEPTH} deep`;
  return { tree, flags, groups, obstacle };
}

/** Makes an error of ours from a parser's. */
function parsing<Result>(pattern: string, parse: () => Result): Result {
  try {
    return parse();
  } catch (cause) {
    if (!(cause instanceof SyntaxError || cause instanceof RangeError)) throw cause;
    const problem = cause.name === 'RangeError' ? 'It is nested too deep' : cause.message.split(': ').at(-1)!;
    throw invalidArgument(`The pattern ${quoted(pattern)} is wrong. ${printable(problem)}.`);
  }
}

export const parsePattern = (literal: string): ParsedPattern => parsing(literal, () => parsed(literal));

/**
 * A pattern that has come as text, which must not be able to hang a run. With no flags given, it has the u flag if
 * it needs that to mean what it says.
 */
export function linearPattern(source: string, flags?: string): RegExp {
  if (source.length > MAX_SOURCE_LENGTH)
    throw invalidArgument(
      `The pattern ${quoted(source)} has more than ${MAX_SOURCE_LENGTH} characters. Shorten it.`,
    );
  flags ??= /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(source) ? 'u' : '';
  const pattern = parsing(source, () => new RegExp(source, flags));
  const { obstacle } = parsePattern(String(pattern));
  if (!obstacle) return pattern;
  throw invalidArgument(
    `The pattern ${quoted(source)} has ${obstacle}, so it could take very long. Write it without, or give it as a RegExp in code.`,
  );
}
