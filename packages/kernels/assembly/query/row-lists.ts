// Rows listed by their group, and paired with another table's.

/** Lists the rows by id, in their order. Id i's run is from `starts[i]` up to `starts[i + 1]`. */
export function listByIds(
  ids: usize,
  valid: usize,
  count: i32,
  idCount: i32,
  starts: usize,
  rows: usize,
): void {
  memory.fill(starts, 0, (idCount + 2) << 2);
  for (let row = 0; row < count; row++) {
    const at = starts + (load<i32>(ids + (row << 2)) << 2);
    store<i32>(at, load<i32>(at, 8) + (valid ? i32(load<u8>(valid + row)) : 1), 8);
  }
  for (let at = starts; at < starts + (idCount << 2); at += 4)
    store<i32>(at, load<i32>(at, 8) + load<i32>(at, 4), 8);
  for (let row = 0; row < count; row++) {
    if (valid && !load<u8>(valid + row)) continue;
    const at = starts + (load<i32>(ids + (row << 2)) << 2);
    store<i32>(rows + (load<i32>(at, 4) << 2), row);
    store<i32>(at, load<i32>(at, 4) + 1, 4);
  }
}

/** For a list of rows: where in it each row stands. */
export function placesOfRows(rows: usize, places: usize, count: i32): void {
  for (let place = 0; place < count; place++)
    store<i32>(places + (load<i32>(rows + (place << 2)) << 2), place);
}

/**
 * Pairs each left row with its matches, up to `most` pairs a call, and returns how many.
 * `cursor` holds the left row and the matches of it that are done.
 */
export function pairRows(
  cursor: usize,
  ids: usize,
  count: i32,
  starts: usize,
  rows: usize,
  keepsUnmatched: bool,
  lefts: usize,
  rights: usize,
  most: i32,
): i32 {
  let row = load<i32>(cursor);
  let done = load<i32>(cursor, 4);
  let pairs = 0;
  while (row < count && pairs < most) {
    const id = load<i32>(ids + (row << 2));
    const at = id < 0 ? 0 : load<i32>(starts + (id << 2)) + done;
    store<i32>(lefts + (pairs << 2), row);
    store<i32>(rights + (pairs << 2), id < 0 ? -1 : load<i32>(rows + (at << 2)));
    pairs += i32(id >= 0 || keepsUnmatched);
    done = id >= 0 && at + 1 < load<i32>(starts + (id << 2), 4) ? done + 1 : 0;
    row += i32(done == 0);
  }
  store<i32>(cursor, row);
  store<i32>(cursor, done, 4);
  return pairs;
}
