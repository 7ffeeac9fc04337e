// The text that takes a match's place, with JavaScript's `$1`, `$<name>`, `$&` and their kind.
import { Slot, type GroupName } from './compile-pattern.ts';

export interface Replacement {
  /** A start and an end for each piece: byte offsets in the text or, with their bits inverted, slots. */
  readonly pieces: readonly number[];
  /** The groups that it uses, in the order of their slots. */
  readonly groups: readonly GroupName[];
}

const TO_THE_END = 2 ** 31 - 1;
const PLACES: Record<string, number[]> = {
  '$&': [~Slot.matchStart, ~Slot.matchEnd],
  '$`': [~Slot.textStart, ~Slot.matchStart],
  "$'": [~Slot.matchEnd, ~Slot.textEnd],
};

/** `names` has each group's name, or null. A `$` that stands for nothing is itself. */
export function parseReplacement(text: string, names: readonly (string | null)[]): Replacement {
  const pieces: number[] = [];
  const groups: GroupName[] = [];
  const slotsOf = (group: GroupName): number[] => {
    if (!groups.includes(group)) groups.push(group);
    const slot = Slot.groups + 2 * groups.indexOf(group);
    return [~slot, ~(slot + 1)];
  };
  // The last `>` bounds the search for one, which would else start again at every `$<`.
  const namesEnd = names.some(Boolean) ? text.lastIndexOf('>') : 0;
  let [done, offset] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/\$(?:[$&`'<]|\d\d?)/g)) {
    if (index < done) continue;
    let [end, inserted] = [index + mark.length, PLACES[mark]];
    if (mark === '$<' && index < namesEnd) {
      end = text.indexOf('>', index) + 1;
      const name = text.slice(index + 2, end - 1);
      inserted = names.includes(name) ? slotsOf(name) : [];
    } else if (/\d/.test(mark)) {
      if (Number(mark.slice(1)) > names.length) end = index + 2;
      const group = Number(text.slice(index + 1, end));
      if (group >= 1 && group <= names.length) inserted = slotsOf(group);
    }
    if (!inserted && mark !== '$$') continue;
    // Of `$$`, the first sign stays.
    const kept = Buffer.byteLength(text.slice(done, inserted ? index : index + 1));
    if (kept > 0) pieces.push(offset, offset + kept);
    pieces.push(...(inserted ?? []));
    offset += Buffer.byteLength(text.slice(done, end));
    done = end;
  }
  return { pieces: [...pieces, offset, TO_THE_END], groups };
}
