import { NOT_WANTED, Slot, SLOTS, slotsOf, type Block } from '../scan/chunk.ts';
import type { Ladder } from './readings.ts';

/** Beside the kernel's evidence: some cell is not null. */
export const HAS_VALUES = 128;

/** What a chunk's blocks say about each column's type. */
export interface TypeFindings {
  /** The lowest rung on which cells were parsed, or NOT_WANTED. Empty cells are null on every rung. */
  readonly lowest: Uint8Array;
  readonly highest: Uint8Array;
  /** Of the blocks on the highest rung. */
  readonly evidence: Uint8Array;
  rows: number;
}

export function noFindings(asked: Uint8Array): TypeFindings {
  const { length } = asked;
  return {
    lowest: new Uint8Array(length).fill(NOT_WANTED),
    highest: asked.slice(),
    evidence: new Uint8Array(length),
    rows: 0,
  };
}

export function addFindings(findings: TypeFindings, block: Block, ladders: readonly Ladder[]): void {
  const { lowest, highest, evidence } = findings;
  findings.rows += block.rows;
  const slots = slotsOf(block, highest.length);
  for (let column = 0, at = 0; column < highest.length; column++, at += SLOTS) {
    if (highest[column] === NOT_WANTED) continue;
    const rung = slots[at + Slot.rung];
    if (!ladders[column][rung].isBlank) lowest[column] = Math.min(lowest[column], rung);
    if (rung > highest[column]) evidence[column] = 0;
    highest[column] = rung;
    evidence[column] |= slots[at + Slot.evidence] | (slots[at + Slot.nulls] < block.rows ? HAS_VALUES : 0);
  }
}
