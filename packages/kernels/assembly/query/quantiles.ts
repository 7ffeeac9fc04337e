/** Moves the keys below `bound` to the front, without a branch, and returns where the others begin. */
// @inline
function partition(from: usize, end: usize, bound: i64): usize {
  let split = from;
  for (let at = from; at < end; at += 8) {
    const key = load<i64>(at);
    store<i64>(at, load<i64>(split));
    store<i64>(split, key);
    split += usize(key < bound) << 3;
  }
  return split;
}

let random: u32 = 1;

/** Reorders keys so that none before `wanted` is greater than it, and none after it less. */
function quickselect(from: usize, end: usize, wanted: usize): void {
  while (end - from > 8) {
    random = random * 1664525 + 1013904223;
    const pivot = load<i64>(from + (usize((u64(random) * u64((end - from) >> 3)) >> 32) << 3));
    const split = partition(from, end, pivot);
    if (wanted < split) end = split;
    else if (split > from) from = split;
    else {
      from = partition(from, end, pivot + 1);
      if (wanted < from) return;
    }
  }
}

// @inline
function floatOf(key: i64): f64 {
  return reinterpret<f64>(key ^ i64(u64(key >> 63) >> 1));
}

// @inline
function midpoint(low: f64, high: f64): f64 {
  const sum = low + high;
  return isFinite(sum) ? sum / 2 : low / 2 + high / 2;
}

/** From the nearer end, as NumPy does, so that the result never passes the other. */
// @inline
function interpolate(low: f64, high: f64, share: f64): f64 {
  const gap = high - low;
  if (!isFinite(gap)) return low * (1 - share) + high * share;
  return share < 0.5 ? low + gap * share : high - gap * (1 - share);
}

/** `keys` are doubles' order keys, in runs that `starts` marks. An empty run is left out. */
export function findQuantiles(keys: usize, starts: usize, q: f64, out: usize, groups: i32): void {
  for (; groups > 0; groups--, starts += 4, out += 8) {
    const count = load<i32>(starts, 4) - load<i32>(starts);
    if (count == 0) continue;
    const from = keys + (load<i32>(starts) << 3);
    const place = f64(count - 1) * q;
    const upper = from + (usize(ceil(place)) << 3);
    quickselect(from, from + (count << 3), upper);
    let value = floatOf(load<i64>(upper));
    if (place > floor(place)) {
      let lower = i64.MIN_VALUE;
      for (let at = from; at < upper; at += 8) lower = max(lower, load<i64>(at));
      const low = floatOf(lower);
      value = q == 0.5 ? midpoint(low, value) : interpolate(low, value, place - floor(place));
    }
    store<f64>(out, value);
  }
}
