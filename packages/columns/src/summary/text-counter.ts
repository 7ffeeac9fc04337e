/** The most values that are counted at once. */
export const MAX_DISTINCT = 4096;
// A quarter full at most, so probes are short.
const SLOTS = 4 * MAX_DISTINCT;

/** A piece of UTF-8 where it lies in a vector. */
export interface TextSlice {
  readonly text: DataView;
  readonly start: number;
  readonly end: number;
}

interface Entry extends TextSlice {
  readonly hash: number;
  count: number;
}

/** Orders by bytes, which in UTF-8 is by code point. */
export function compareText(text: DataView, start: number, end: number, other: TextSlice): number {
  const { text: otherText, start: otherStart } = other;
  const length = end - start;
  const otherLength = other.end - otherStart;
  const shared = Math.min(length, otherLength);
  let at = 0;
  while (at + 4 <= shared && text.getInt32(start + at, true) === otherText.getInt32(otherStart + at, true))
    at += 4;
  for (; at < shared; at++) {
    const difference = text.getUint8(start + at) - otherText.getUint8(otherStart + at);
    if (difference !== 0) return difference;
  }
  return length - otherLength;
}

function hashOf(text: DataView, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(hash ^ text.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ text.getUint8(at), 0x9e3779b1);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

/**
 * Counts text in bounded memory, as Misra and Gries do: when it is full, a new value takes one off every
 * count instead. Any value that fills more than one row in `MAX_DISTINCT` is still there at the end.
 */
export class TextCounter {
  /** In order of arrival. */
  entries: Entry[] = [];
  /** Whether the counts are too low, and need a second pass through `recount`. */
  hasOverflowed = false;
  /** An entry's position plus one, or 0 where the slot is free. */
  private readonly slots = new Uint16Array(SLOTS);

  /** Returns whether the value was not already being counted. */
  add(text: DataView, start: number, end: number): boolean {
    const hash = hashOf(text, start, end);
    const slot = this.slotOf(hash, text, start, end);
    if (this.slots[slot] !== 0) {
      this.entries[this.slots[slot] - 1].count++;
      return false;
    }
    if (this.entries.length === MAX_DISTINCT) this.evict();
    else this.slots[slot] = this.entries.push({ text, start, end, hash, count: 1 });
    return true;
  }

  /** Counts a value only if it has an entry. */
  recount(text: DataView, start: number, end: number): void {
    const found = this.slots[this.slotOf(hashOf(text, start, end), text, start, end)];
    if (found !== 0) this.entries[found - 1].count++;
  }

  private slotOf(hash: number, text: DataView, start: number, end: number): number {
    for (let slot = hash & (SLOTS - 1); ; slot = (slot + 1) & (SLOTS - 1)) {
      if (this.slots[slot] === 0) return slot;
      const entry = this.entries[this.slots[slot] - 1];
      if (entry.hash === hash && compareText(text, start, end, entry) === 0) return slot;
    }
  }

  private evict(): void {
    this.hasOverflowed = true;
    this.entries = this.entries.filter((entry) => --entry.count > 0);
    this.slots.fill(0);
    for (const [position, { hash, text, start, end }] of this.entries.entries()) {
      this.slots[this.slotOf(hash, text, start, end)] = position + 1;
    }
  }
}
