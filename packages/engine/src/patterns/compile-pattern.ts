// Compiles a pattern for assembly/query/matcher.ts, which names the same codes.
import type { AST } from '@eslint-community/regexpp';
import { isCharacterSet, withUnicode, type ParsedPattern } from './parse-pattern.ts';

/** An instruction is one of these and two operands, `a` and `b`. */
const Op = {
  /** Takes a character of set `a`. */
  character: 0,
  /** Takes as many as it can of set `a`, and gives them back one at a time. It is join `b`. */
  run: 1,
  /** Tests the next `a` instructions, all characters, and takes nothing. `b` has the bits of `Look`. */
  look: 2,
  /** Tries instruction `a`, and then `b`. */
  split: 3,
  jump: 4,
  /** Stands wherever two ways through the program meet. `a` is its number. */
  join: 5,
  /** Puts the place in slot `a`. */
  save: 6,
  clear: 7,
  /** Fails if this round of a repeat has taken nothing, as JavaScript's does. */
  advanced: 8,
  match: 9,
} as const;
type Instruction = [op: number, a: number, b: number];

const Look = { ahead: 0, behind: 1, negated: 2 } as const;

/** The places that a match records. A start and an end follow for each group that is wanted. */
export const Slot = {
  textStart: 0,
  textEnd: 1,
  matchStart: 2,
  matchEnd: 3,
  roundStart: 4,
  groups: 5,
} as const;

/** A group's number or name. */
export type GroupName = number | string;

const ASCII = 128;
const FIRST_LEAD_BYTE = 0xc0;

/** A compiled pattern. It is plain data, so the workers need no parser. */
export interface Program {
  readonly code: Int32Array;
  /** For each set, a test of one character up to U+FFFF, and of one above. V8 knows the classes and the letter cases. */
  readonly sets: readonly (readonly [RegExp, RegExp])[];
  /** The sets' answers for ASCII, a byte each. */
  readonly tables: Uint8Array;
  /** For each byte, whether a match may start with it. */
  readonly firstBytes: Uint8Array;
  readonly joins: number;
  /** A match can start only where the search does. */
  readonly isSticky: boolean;
}

class Compiler {
  readonly code: Instruction[] = [];
  /** The number of each set, by its source. */
  readonly sets = new Map<string, number>();
  joins = 0;
  private readonly isMultiline: boolean;
  private readonly saved: readonly (readonly [AST.CapturingGroup, slot: number])[];

  constructor({ groups, flags, tree }: ParsedPattern, wanted: readonly GroupName[]) {
    this.isMultiline = flags.includes('m');
    this.saved = wanted.flatMap((name, place) =>
      groups
        .filter((group, index) => name === index + 1 || name === group.name)
        .map((group) => [group, Slot.groups + 2 * place] as const),
    );
    this.alternatives(tree.alternatives);
    this.emit(Op.match);
  }

  private emit(op: number, a: number = 0, b: number = 0): Instruction {
    this.code.push([op, a, b]);
    return this.code.at(-1)!;
  }

  /** Returns its place. */
  private join(): number {
    this.emit(Op.join, this.joins++);
    return this.code.length - 1;
  }

  private set(source: string): number {
    if (!this.sets.has(source)) this.sets.set(source, this.sets.size);
    return this.sets.get(source)!;
  }

  /** Tries each of the items in turn. */
  private oneOf<Item>(items: readonly Item[], compile: (item: Item) => void): void {
    const jumps = items.slice(0, -1).map((item) => {
      const split = this.emit(Op.split, this.code.length + 1);
      compile(item);
      const jump = this.emit(Op.jump);
      split[2] = this.code.length;
      return jump;
    });
    compile(items.at(-1)!);
    if (jumps.length === 0) return;
    const end = this.join();
    for (const jump of jumps) jump[1] = end;
  }

  private alternatives(alternatives: readonly AST.Alternative[]): void {
    this.oneOf(alternatives, ({ elements }) => elements.forEach((element) => this.element(element)));
  }

  private element(node: AST.Element): void {
    if (node.type === 'Assertion') return this.assertion(node);
    if (node.type === 'Quantifier') return this.repeat(node);
    if (!('alternatives' in node)) return void this.emit(Op.character, this.set(node.raw));
    const slots = this.saved.filter(([group]) => group === node).map(([, slot]) => slot);
    for (const slot of slots) this.emit(Op.save, slot);
    this.alternatives(node.alternatives);
    for (const slot of slots) this.emit(Op.save, slot + 1);
  }

  private look(how: number, sets: readonly string[]): void {
    this.emit(Op.look, sets.length, how);
    for (const set of sets) this.emit(Op.character, this.set(set));
  }

  private assertion(node: AST.Assertion): void {
    if (node.kind === 'word') {
      return this.oneOf([0, Look.negated], (before) => {
        this.look(Look.behind | before, ['\\w']);
        this.look(Look.ahead | (node.negate ? before : before ^ Look.negated), ['\\w']);
      });
    }
    const side = node.kind === 'start' || node.kind === 'lookbehind' ? Look.behind : Look.ahead;
    if (!('alternatives' in node))
      return this.look(side | Look.negated, [this.isMultiline ? '[^\\n\\r\\u2028\\u2029]' : '[\\s\\S]']);
    const runs = node.alternatives.map(({ elements }) => elements.map(({ raw }) => raw));
    if (node.negate) for (const sets of runs) this.look(side | Look.negated, sets);
    else this.oneOf(runs, (sets) => this.look(side, sets));
  }

  /** One round of a repeat. Its groups forget the round before. */
  private round(element: AST.Element, isOptional: boolean): void {
    const mayBeEmpty = isOptional && !isCharacterSet(element);
    if (mayBeEmpty) this.emit(Op.save, Slot.roundStart);
    for (const [{ start }, slot] of this.saved)
      if (start > element.start && start < element.end) this.emit(Op.clear, slot);
    this.element(element);
    if (mayBeEmpty) this.emit(Op.advanced);
  }

  private repeat({ element, min, max, greedy }: AST.Quantifier): void {
    for (let round = 0; round < min; round++) this.round(element, false);
    if (max === min) return;
    const isLoop = max === Infinity;
    if (isLoop && greedy && isCharacterSet(element))
      return void this.emit(Op.run, this.set(element.raw), this.joins++);
    const head = isLoop ? this.join() : 0;
    const splits = Array.from({ length: isLoop ? 1 : max - min }, () => {
      const split = this.emit(Op.split, this.code.length + 1, this.code.length + 1);
      this.round(element, true);
      return split;
    });
    if (isLoop) this.emit(Op.jump, head);
    const end = isLoop ? this.code.length : this.join();
    for (const split of splits) split[greedy ? 2 : 1] = end;
  }
}

/** For the usual sets that hold only ASCII. Under the u flag, the Kelvin sign is a K in another case. */
function isOnlyAscii({ source, flags }: RegExp): boolean {
  const part = String.raw`[\w-]|\\[dw]|\\u00[0-7].`;
  return !/i.*[uv]/.test(flags) && new RegExp(`^(?:${part}|\\[(?:${part})*\\])$`).test(source);
}

function firstBytesOf(code: readonly Instruction[], sets: Program['sets'], tables: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(256);
  const reached = new Set([0]);
  for (const place of reached) {
    const [op, a, b] = code[place];
    if (op === Op.match) return bytes.fill(1, 0, ASCII).fill(1, FIRST_LEAD_BYTE);
    if (op === Op.character || op === Op.run) {
      for (let byte = 0; byte < ASCII; byte++) bytes[byte] |= tables[a * ASCII + byte];
      if (!isOnlyAscii(sets[a][0])) bytes.fill(1, FIRST_LEAD_BYTE);
    }
    if (op === Op.split) reached.add(a).add(b);
    else if (op === Op.jump) reached.add(a);
    else if (op !== Op.character) reached.add(place + 1 + (op === Op.look ? a : 0));
  }
  return bytes;
}

/** For a pattern with no obstacle. Only the `wanted` groups are recorded, in that order. */
export function compilePattern(pattern: ParsedPattern, wanted: readonly GroupName[]): Program {
  const { code, sets: sources, joins } = new Compiler(pattern, wanted);
  const { tree, flags } = pattern;
  const own = flags.replace(/[dgmy]/g, '');
  const sets = Array.from(
    sources.keys(),
    (source) => [new RegExp(source, own), new RegExp(source, withUnicode(own))] as const,
  );
  const tables = new Uint8Array(sets.length * ASCII).map((_, at) =>
    Number(sets[Math.floor(at / ASCII)][0].test(String.fromCharCode(at % ASCII))),
  );
  const isAnchored =
    !flags.includes('m') && tree.alternatives.every(({ elements }) => elements[0]?.raw === '^');
  return {
    code: Int32Array.from(code.flat()),
    sets,
    tables,
    firstBytes: firstBytesOf(code, sets, tables),
    joins,
    isSticky: isAnchored || flags.includes('y'),
  };
}
