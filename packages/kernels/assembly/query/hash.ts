// Rows are matched by a 64-bit hash alone, and then checked a column at a time. That keeps every loop
// tight for any number and type of keys. If a check fails, the caller tries another seed.
import { lengthAt, textAt } from './columns';
import { sameText } from './text';

const NULL_WORD: u64 = 0x6c8e9cf570932bd5;

/** For a given `hash`, no two words give the same result. */
// @inline
function mix(hash: u64, word: u64, factor: u64): u64 {
  hash = (hash ^ word) * factor;
  hash = (hash ^ (hash >> 32)) * factor;
  return hash ^ (hash >> 29);
}

// @inline
function factorOf(seed: i32): u64 {
  return 0x9e3779b97f4a7c15 * u64(2 * seed + 1);
}

function hashAs<T>(values: usize, valid: usize, hashes: usize, count: i32, seed: i32, isFirst: bool): void {
  const factor = factorOf(seed);
  const carried: u64 = isFirst ? 0 : -1;
  // A null's word changes with the seed, or the one value that equals it would collide for ever.
  const nullWord = NULL_WORD * factor;
  for (let row = 0; row < count; row++, hashes += 8, values += sizeof<T>()) {
    const word = valid
      ? select<u64>(u64(load<T>(values)), nullWord, load<u8>(valid + row))
      : u64(load<T>(values));
    store<u64>(hashes, mix(load<u64>(hashes) & carried, word, factor));
  }
}

function hashTexts(views: usize, valid: usize, hashes: usize, count: i32, seed: i32, isFirst: bool): bool {
  const factor = factorOf(seed);
  const carried: u64 = isFirst ? 0 : -1;
  let lengths: usize = 0;
  for (let row = 0; row < count; row++, hashes += 8, views += 8) {
    let hash = load<u64>(hashes) & carried;
    if (valid && !load<u8>(valid + row)) {
      store<u64>(hashes, mix(hash, NULL_WORD, factor));
      continue;
    }
    let text = textAt(views);
    let left = lengthAt(views);
    lengths |= left;
    for (; left >= 8; left -= 8, text += 8) hash = mix(hash, load<u64>(text), factor);
    const tail = load<u64>(text) & ((u64(1) << (u64(left) << 3)) - 1);
    store<u64>(hashes, mix(hash, tail | (u64(lengthAt(views) + 1) << 56), factor));
  }
  return lengths < 8;
}

/**
 * Adds a column to each row's hash, and returns whether every value fitted in one word.
 * A width of 0 is text; floats come as their order keys.
 */
export function hashColumn(
  width: i32,
  values: usize,
  valid: usize,
  hashes: usize,
  count: i32,
  seed: i32,
  isFirst: bool,
): bool {
  if (width == 0) return hashTexts(values, valid, hashes, count, seed, isFirst);
  if (width == 8) hashAs<u64>(values, valid, hashes, count, seed, isFirst);
  else if (width == 4) hashAs<u32>(values, valid, hashes, count, seed, isFirst);
  else if (width == 2) hashAs<u16>(values, valid, hashes, count, seed, isFirst);
  else hashAs<u8>(values, valid, hashes, count, seed, isFirst);
  return true;
}

// @inline
function checkWith(
  width: i32,
  values: usize,
  valid: usize,
  ids: usize,
  known: usize,
  knownValid: usize,
  count: i32,
): i32 {
  const step = width == 0 ? 8 : width;
  let wrong = 0;
  for (let row = 0; row < count; row++) {
    const id = load<i32>(ids + (row << 2));
    if (id < 0) continue;
    const a = values + row * step;
    const b = known + id * step;
    let isSame: bool;
    if (width == 0) isSame = sameText(a, b);
    else if (width == 8) isSame = load<u64>(a) == load<u64>(b);
    else if (width == 4) isSame = load<u32>(a) == load<u32>(b);
    else isSame = width == 2 ? load<u16>(a) == load<u16>(b) : load<u8>(a) == load<u8>(b);
    if (valid | knownValid) {
      const has = valid ? i32(load<u8>(valid + row)) : 1;
      const knownHas = knownValid ? i32(load<u8>(knownValid + id)) : 1;
      isSame = bool(i32(has == knownHas) & (i32(isSame) | (has ^ 1)));
    }
    if (isSame) continue;
    store<i32>(ids + (row << 2), -1);
    wrong++;
  }
  return wrong;
}

/** Sets to -1 the id of each row that differs from the known value with that id. Returns how many. */
export function checkColumn(
  width: i32,
  values: usize,
  valid: usize,
  ids: usize,
  known: usize,
  knownValid: usize,
  count: i32,
): i32 {
  if (width == 0) return checkWith(0, values, valid, ids, known, knownValid, count);
  if (width == 8) return checkWith(8, values, valid, ids, known, knownValid, count);
  if (width == 4) return checkWith(4, values, valid, ids, known, knownValid, count);
  return checkWith(width, values, valid, ids, known, knownValid, count);
}

/** The low bits, since a table's slots use the high ones. */
export function partitionsOf(hashes: usize, out: usize, count: i32, partitions: i32): void {
  for (let row = 0; row < count; row++)
    store<i32>(out + (row << 2), load<i32>(hashes + (row << 3)) & (partitions - 1));
}
