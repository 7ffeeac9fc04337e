import { compilePattern, Slot, type GroupName, type Program } from './compile-pattern.ts';
import { withUnicode, type ParsedPattern } from './parse-pattern.ts';

/** How a term finds its pattern. With neither a program nor a RegExp, the pattern is plain text. */
export interface Matching {
  readonly program?: Program;
  readonly regexp?: RegExp;
  readonly slots: number;
  readonly isGlobal?: boolean;
  /** As in a replacement. */
  readonly pieces?: readonly number[];
}

export function matchingOf(
  pattern: ParsedPattern | undefined,
  groups: readonly GroupName[],
  isGlobal = false,
): Matching {
  const shared = { slots: Slot.groups + 2 * groups.length, isGlobal };
  if (!pattern) return shared;
  if (!pattern.obstacle) return { ...shared, program: compilePattern(pattern, groups) };
  const flags = withUnicode(pattern.flags).replace('g', '') + (isGlobal ? 'g' : '');
  // V8 would find an empty match between the halves of a surrogate pair.
  return { ...shared, regexp: new RegExp(`(?=[\\s\\S]|$)(?:${pattern.tree.raw})`, flags) };
}
