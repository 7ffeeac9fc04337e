// Quickselect for many ranks at once, on signed integers.

const SORTED_ITEMS = 8;

/** Brings the keys up to `most` to the front, and returns how many they are. No branch depends on a key. */
// @inline
function gatherUpTo<Key>(keys: usize, count: i32, most: Key): i32 {
  let front = keys;
  const end = keys + count * sizeof<Key>();
  for (let at = keys; at < end; at += sizeof<Key>()) {
    const key = load<Key>(at);
    store<Key>(at, load<Key>(front));
    store<Key>(front, key);
    front += usize(key <= most) * sizeof<Key>();
  }
  return i32((front - keys) / sizeof<Key>());
}

function sortFew<Key>(keys: usize, count: i32): void {
  for (let end = keys + count * sizeof<Key>(); end > keys; end -= sizeof<Key>()) {
    let greatest = load<Key>(keys);
    for (let at = keys + sizeof<Key>(); at < end; at += sizeof<Key>()) {
      const key = load<Key>(at);
      store<Key>(at - sizeof<Key>(), min(key, greatest));
      greatest = max(key, greatest);
    }
    store<Key>(end - sizeof<Key>(), greatest);
  }
}

let state: u64 = 1;

// @inline
function anyKey<Key>(keys: usize, count: i32): Key {
  state = state * 6364136223846793005 + 1442695040888963407;
  return load<Key>(keys + usize(((state >> 32) * u64(count)) >> 32) * sizeof<Key>());
}

// @inline
function middleOfThree<Key>(keys: usize, count: i32): Key {
  const a = anyKey<Key>(keys, count);
  const b = anyKey<Key>(keys, count);
  return max(min(a, b), min(max(a, b), anyKey<Key>(keys, count)));
}

/** Halfway from the least key to the greatest, rounded down. */
function middleOfRange<Key>(keys: usize, count: i32): Key {
  let least = load<Key>(keys);
  let greatest = least;
  for (const end = keys + count * sizeof<Key>(); keys < end; keys += sizeof<Key>()) {
    least = min(least, load<Key>(keys));
    greatest = max(greatest, load<Key>(keys));
  }
  return (least & greatest) + ((least ^ greatest) >> 1);
}

/**
 * Moves keys so that each of `ranks` holds the key that sorting would put there. `keys` has the rank `first`.
 * After a split that took little away, the next halves the range of the values. That can happen only once for
 * each bit of a key, so no order of the keys takes more than linear time.
 */
export function selectRanks<Key>(
  keys: usize,
  count: i32,
  first: i32,
  ranks: usize,
  rankCount: i32,
  isStalled: bool,
): void {
  if (rankCount == 0) return;
  if (count <= SORTED_ITEMS) return sortFew<Key>(keys, count);
  const pivot = isStalled ? middleOfRange<Key>(keys, count) : middleOfThree<Key>(keys, count);
  let low = gatherUpTo<Key>(keys, count, pivot);
  let lowRanks = gatherUpTo<i32>(ranks, rankCount, first + low - 1);
  const large = isStalled ? count : count - (count >> 4) - 1;
  const high = count - low;
  selectRanks<Key>(
    keys + low * sizeof<Key>(),
    high,
    first + low,
    ranks + lowRanks * 4,
    rankCount - lowRanks,
    high > large,
  );
  if (high == 0) {
    // The pivot is the greatest key, so its copies are in place once they come last. No key is below the type's least.
    if (pivot - 1 > pivot) return;
    low = gatherUpTo<Key>(keys, count, pivot - 1);
    lowRanks = gatherUpTo<i32>(ranks, rankCount, first + low - 1);
  }
  selectRanks<Key>(keys, low, first, ranks, lowRanks, low > large);
}
