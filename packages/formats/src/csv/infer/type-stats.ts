import { NOT_WANTED, Slot, SLOTS, slotsOf, type ParsedBlock } from '../parse/block.ts';
import type { Candidates } from './candidate-types.ts';

/** Beside the kernel's evidence: some cell is not null. */
export const HAS_VALUES = 128;

/** What the blocks of a chunk or a range show of each column's type. */
export interface TypeStats {
  /** The lowest choice on which cells were parsed, or NOT_WANTED. Empty cells are null on every choice. */
  readonly lowest: Uint8Array;
  readonly highest: Uint8Array;
  /** Of the blocks on the highest choice. */
  readonly evidence: Uint8Array;
  rows: number;
}

export function emptyStats(choices: Uint8Array): TypeStats {
  const { length } = choices;
  return {
    lowest: new Uint8Array(length).fill(NOT_WANTED),
    highest: choices.slice(),
    evidence: new Uint8Array(length),
    rows: 0,
  };
}

export function addStats(stats: TypeStats, block: ParsedBlock, candidates: readonly Candidates[]): void {
  const { lowest, highest, evidence } = stats;
  stats.rows += block.rows;
  const slots = slotsOf(block, highest.length);
  for (let column = 0, at = 0; column < highest.length; column++, at += SLOTS) {
    if (highest[column] === NOT_WANTED) continue;
    const choice = slots[at + Slot.choice];
    if (!candidates[column][choice].isBlank) lowest[column] = Math.min(lowest[column], choice);
    if (choice > highest[column]) evidence[column] = 0;
    highest[column] = choice;
    evidence[column] |= slots[at + Slot.evidence] | (slots[at + Slot.nulls] < block.rows ? HAS_VALUES : 0);
  }
}
