// Runs a compiled pattern by backtracking, which gives JavaScript's choice among matches. Once a text has taken more
// steps than its length explains, the matcher notes each place where it passes a join of the program, and never
// goes on from there twice. That keeps the time linear. engine/patterns/compile-pattern.ts describes the program.
import { nextPoint, previousPoint, widePointAt } from './code-points';
import { lengthAt, textAt } from './columns';
import { allocate, isInSet } from './host';

const enum Op {
  Character,
  Run,
  Look,
  Split,
  Jump,
  Join,
  Save,
  Clear,
  Advanced,
  Match,
}
const INSTRUCTION_BYTES: usize = 12;
const LOOK_BEHIND = 1;
const LOOK_NEGATED = 2;

/** Each holds an address in the text, or 0. The groups' starts and ends follow. */
export const enum Slot {
  TextStart,
  TextEnd,
  MatchStart,
  MatchEnd,
  RoundStart,
}

// A set is a table of its ASCII characters. V8 is asked about any other, and its answers are kept here.
const SET_BYTES: usize = 128;
const ANSWERS: u32 = 8192;

// A frame is a choice to go back to: an instruction, a place, and the place down to which a run may give back
// characters. Or it is 0, a slot and the value to restore.
const FRAME_BYTES: usize = 12;

const STEPS_PER_BYTE = 4;

let code: usize = 0;
let sets: usize = 0;
let firstBytes: usize = 0;
let isSticky = false;
let slots: usize = 0;
let slotCount = 0;
let answers: usize = 0;
let stack: usize = 0;
let stackBytes: usize = 0;
/** A row of bits for each byte of the text: two for each join, since a round that is still empty may not end. */
let visits: usize = 0;
let visitsBytes: u64 = 0;
let rowBytes: usize = 0;
let isNoting = false;
let stepsLeft: i64 = 0;

/** What the matcher allocates lasts as long as the caller's scope, so this comes before every loop. */
export function setProgram(
  instructions: usize,
  tables: usize,
  firsts: usize,
  joins: i32,
  sticky: bool,
): void {
  code = instructions;
  sets = tables;
  firstBytes = firsts;
  isSticky = sticky;
  rowBytes = (2 * joins + 7) >> 3;
  answers = stackBytes = 0;
  visitsBytes = 0;
}

export function setSlotCount(count: i32): void {
  slotCount = count;
  slots = allocate(count << 2);
}

// @inline
export function slot(index: i32): usize {
  return load<usize>(slots + (index << 2));
}

// @inline
export function setSlot(index: i32, place: usize): void {
  store<usize>(slots + (index << 2), place);
}

function holdsWide(set: u32, at: usize): bool {
  if (!answers) memory.fill((answers = allocate(ANSWERS << 3)), 0, ANSWERS << 3);
  const point = widePointAt(at);
  const key = (u64(set) << 32) | (point << 1);
  const entry = answers + (((point + set * 1237) & (ANSWERS - 1)) << 3);
  if ((load<u64>(entry) & ~1) != key) store<u64>(entry, key | u64(isInSet(set, point)));
  return bool(load<u64>(entry) & 1);
}

/** The place after the character at `at`, or 0 if the set does not hold it. */
// @inline
function past(set: u32, at: usize, end: usize): usize {
  if (at >= end) return 0;
  const byte = load<u8>(at);
  if (byte < 128) return load<u8>(sets + set * SET_BYTES + byte) ? at + 1 : 0;
  return holdsWide(set, at) ? nextPoint(at) : 0;
}

/** Whether the characters that the next `count` instructions name stand after `at`, or before it. */
// @inline
function looksLike(next: usize, count: u32, isBehind: bool, at: usize, end: usize): bool {
  if (isBehind)
    for (let back = count; back > 0 && at; back--) at = at > slot(Slot.TextStart) ? previousPoint(at) : 0;
  for (; count > 0 && at; count--, next += INSTRUCTION_BYTES) at = past(load<u32>(next, 4), at, end);
  return at != 0;
}

// @inline
function rowOfVisits(at: usize): usize {
  return visits + (at - slot(Slot.TextStart)) * rowBytes;
}

function isRevisit(join: u32, at: usize): bool {
  if (!isNoting) {
    const bytes = u64(slot(Slot.TextEnd) - slot(Slot.TextStart) + 1) * rowBytes;
    if (bytes > visitsBytes) {
      visitsBytes = max(bytes, 2 * visitsBytes);
      visits = allocate(usize(min<u64>(visitsBytes, u32.MAX_VALUE)));
    }
    memory.fill(visits, 0, usize(bytes));
    isNoting = true;
  }
  const bit = 2 * join + u32(slot(Slot.RoundStart) == at);
  const place = rowOfVisits(at) + (bit >> 3);
  const bits: u32 = load<u8>(place);
  store<u8>(place, bits | (1 << (bit & 7)));
  return bool((bits >> (bit & 7)) & 1);
}

function growStack(): void {
  const bytes = max(2 * stackBytes, 256 * FRAME_BYTES);
  const grown = allocate(bytes);
  memory.copy(grown, stack, stackBytes);
  stack = grown;
  stackBytes = bytes;
}

/** Returns the new top. */
// @inline
function push(top: usize, instruction: usize, a: usize, b: usize): usize {
  if (top == stackBytes) growStack();
  store<usize>(stack + top, instruction);
  store<usize>(stack + top, a, 4);
  store<usize>(stack + top, b, 8);
  return top + FRAME_BYTES;
}

/** The end of the longest run of a set's characters that has not been tried. */
// @inline
function endOfRun(set: u32, join: u32, at: usize, end: usize): usize {
  const start = at;
  const isCareful = stepsLeft < 0;
  // A loop with no call in it keeps its values in registers.
  const table = sets + set * SET_BYTES;
  if (!isCareful) while (at < end && load<i8>(at) >= 0 && load<u8>(table + load<u8>(at))) at++;
  for (
    let next = past(set, at, end);
    next && !(isCareful && isRevisit(join, next));
    next = past(set, at, end)
  )
    at = next;
  stepsLeft -= at - start;
  return at;
}

/** The end of the match that starts at `at`, or 0. */
// @inline
function matchAt(at: usize, end: usize): usize {
  let next = code;
  let top: usize = 0;
  while (true) {
    const op = load<i32>(next);
    const a = load<u32>(next, 4);
    const b = load<u32>(next, 8);
    next += INSTRUCTION_BYTES;
    // Each case goes on to the next instruction, or breaks to go back.
    switch (op) {
      case Op.Character:
        at = past(a, at, end);
        if (at) continue;
        break;
      case Op.Run: {
        if (--stepsLeft < 0 && isRevisit(b, at)) break;
        const start = at;
        at = endOfRun(a, b, at, end);
        if (at > start) top = push(top, next, previousPoint(at), start);
        continue;
      }
      case Op.Look:
        if (looksLike(next, a, (b & LOOK_BEHIND) != 0, at, end) == ((b & LOOK_NEGATED) != 0)) break;
        next += a * INSTRUCTION_BYTES;
        continue;
      case Op.Split:
        top = push(top, code + b * INSTRUCTION_BYTES, at, at);
        next = code + a * INSTRUCTION_BYTES;
        continue;
      case Op.Jump:
        next = code + a * INSTRUCTION_BYTES;
        continue;
      case Op.Join:
        if (--stepsLeft < 0 && isRevisit(a, at)) break;
        continue;
      case Op.Save:
      case Op.Clear:
        top = push(top, 0, a, slot(a));
        setSlot(a, op == Op.Save ? at : 0);
        continue;
      case Op.Advanced:
        if (slot(Slot.RoundStart) == at) break;
        continue;
      case Op.Match:
        return at;
    }
    do {
      if (top == 0) return 0;
      top -= FRAME_BYTES;
      next = load<usize>(stack + top);
      at = load<usize>(stack + top, 4);
      const last = load<usize>(stack + top, 8);
      if (!next) setSlot(i32(at), last);
      else if (at > last) top = push(top, next, previousPoint(at), last);
    } while (!next);
  }
}

/** Comes before the first search in a text. */
// @inline
export function beginSubject(view: usize): void {
  setSlot(Slot.TextStart, textAt(view));
  setSlot(Slot.TextEnd, textAt(view) + lengthAt(view));
  isNoting = false;
  stepsLeft = STEPS_PER_BYTE * (i64(lengthAt(view)) + 16);
}

/** Fills the slots with the first match from `from` on, if there is one. */
export function findMatch(from: usize): bool {
  const end = slot(Slot.TextEnd);
  for (let index = Slot.RoundStart; index < slotCount; index++) setSlot(index, 0);
  // All that the last search tried beyond its match has failed, and would fail again. What it tried here may not have.
  if (isNoting) memory.fill(rowOfVisits(from), 0, rowBytes);
  for (; from <= end; from++) {
    if (!isSticky) while (from < end && !load<u8>(firstBytes + load<u8>(from))) from++;
    const matchEnd = matchAt(from, end);
    setSlot(Slot.MatchStart, from);
    setSlot(Slot.MatchEnd, matchEnd);
    if (matchEnd || isSticky) return matchEnd != 0;
  }
  return false;
}
