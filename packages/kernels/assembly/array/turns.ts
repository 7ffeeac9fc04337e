// A core reads main memory a third faster from four places at once than from one, since each place has its own
// prefetch. So a loop whose items do not depend on each other goes round the quarters of its block in short turns.

const STREAMS: usize = 4;
// 256 measured the same, and 2,048 lost half of the gain.
const TURN_BYTES: usize = 512;

/** The items in a turn. Only the module with shared memory reads arrays where they lie; the others take one turn. */
// @inline
export function turnItems(width: usize): usize {
  return ASC_FEATURE_THREADS ? TURN_BYTES / width : 1 << 30;
}

/** The first item of the turn that follows `done` items. What whole turns leave over comes last, in order. */
// @inline
export function turnStart(done: usize, count: usize, turn: usize): usize {
  const each = (count / turn / STREAMS) * turn;
  if (done >= STREAMS * each) return done;
  const turns = done / turn;
  return (turns % STREAMS) * each + (turns / STREAMS) * turn;
}
