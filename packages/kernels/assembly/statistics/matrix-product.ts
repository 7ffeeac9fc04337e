// Every loop adds an item's products in the order of the inner axis, so how a matrix is cut does not change the result.
import { F64, I32 } from '../array/number-types';

// A panel is two vectors wide. Its sums for four rows take 8 of the 16 vector registers, which leaves room for the factors.
const PANEL_BYTES: usize = 32;

// @inline
function addTimes<T>(sums: v128, x: v128, y: v128): v128 {
  return v128.add<T>(sums, v128.mul<T>(x, y));
}

/** Four rows of `a` times a panel. */
// @inline
function addPanel<T>(a: usize, aPitch: usize, panel: usize, c: usize, cPitch: usize): void {
  let left0 = v128.load(c);
  let right0 = v128.load(c, 16);
  let left1 = v128.load(c + cPitch);
  let right1 = v128.load(c + cPitch, 16);
  let left2 = v128.load(c + 2 * cPitch);
  let right2 = v128.load(c + 2 * cPitch, 16);
  let left3 = v128.load(c + 3 * cPitch);
  let right3 = v128.load(c + 3 * cPitch, 16);
  const end = a + aPitch;
  do {
    const left = v128.load(panel);
    const right = v128.load(panel, 16);
    let factor = v128.load_splat<T>(a);
    left0 = addTimes<T>(left0, factor, left);
    right0 = addTimes<T>(right0, factor, right);
    factor = v128.load_splat<T>(a + aPitch);
    left1 = addTimes<T>(left1, factor, left);
    right1 = addTimes<T>(right1, factor, right);
    factor = v128.load_splat<T>(a + 2 * aPitch);
    left2 = addTimes<T>(left2, factor, left);
    right2 = addTimes<T>(right2, factor, right);
    factor = v128.load_splat<T>(a + 3 * aPitch);
    left3 = addTimes<T>(left3, factor, left);
    right3 = addTimes<T>(right3, factor, right);
    panel += PANEL_BYTES;
    a += sizeof<T>();
  } while (a < end);
  v128.store(c, left0);
  v128.store(c, right0, 16);
  v128.store(c + cPitch, left1);
  v128.store(c + cPitch, right1, 16);
  v128.store(c + 2 * cPitch, left2);
  v128.store(c + 2 * cPitch, right2, 16);
  v128.store(c + 3 * cPitch, left3);
  v128.store(c + 3 * cPitch, right3, 16);
}

/** One row of `a` times the first `bytes` of each row of `b`. */
function addRow<T>(a: usize, aPitch: usize, b: usize, bPitch: usize, c: usize, bytes: usize): void {
  for (const end = a + aPitch; a < end; a += sizeof<T>(), b += bPitch) {
    const factor = v128.load_splat<T>(a);
    for (let at: usize = 0; at < bytes; at += 16)
      v128.store(c + at, addTimes<T>(v128.load(c + at), factor, v128.load(b + at)));
  }
}

/** Every row of `a` times one column of `b`. Two rows at a time, because each sum waits for its last addition. */
function addColumn<T>(a: usize, aPitch: usize, rows: i32, b: usize, pitch: usize, c: usize): void {
  for (; rows > 0; rows -= 2, a += 2 * aPitch, c += 2 * pitch) {
    // A last, odd row is its own partner.
    const partner = rows > 1 ? aPitch : 0;
    const partnerSum = rows > 1 ? c + pitch : c;
    let upper = load<T>(c);
    let lower = load<T>(partnerSum);
    for (let at = a, from = b; at < a + aPitch; at += sizeof<T>(), from += pitch) {
      upper += load<T>(at) * load<T>(from);
      lower += load<T>(at + partner) * load<T>(from);
    }
    store<T>(c, upper);
    store<T>(partnerSum, lower);
  }
}

function addProductAs<T>(
  a: usize,
  b: usize,
  c: usize,
  rows: i32,
  inner: i32,
  columns: i32,
  panel: usize,
): void {
  const aPitch: usize = inner * sizeof<T>();
  const pitch: usize = columns * sizeof<T>();
  const paneled = pitch & ~(PANEL_BYTES - 1);
  const grouped = rows & ~3;
  for (let at: usize = 0; at < paneled && grouped > 0; at += PANEL_BYTES) {
    for (let k = 0; k < inner; k++) {
      v128.store(panel + k * PANEL_BYTES, v128.load(b + k * pitch + at));
      v128.store(panel + k * PANEL_BYTES, v128.load(b + k * pitch + at, 16), 16);
    }
    for (let row = 0; row < grouped; row += 4)
      addPanel<T>(a + row * aPitch, aPitch, panel, c + row * pitch + at, pitch);
  }
  for (let row = grouped; row < rows && paneled > 0; row++)
    addRow<T>(a + row * aPitch, aPitch, b, pitch, c + row * pitch, paneled);
  for (let at = paneled; at < pitch; at += sizeof<T>()) addColumn<T>(a, aPitch, rows, b + at, pitch, c + at);
}

/** Adds `a` times `b` to `c`, all packed and none empty. `panel` is room for 32 bytes of each row of `b`. */
export function addProduct(
  type: i32,
  a: usize,
  b: usize,
  c: usize,
  rows: i32,
  inner: i32,
  columns: i32,
  panel: usize,
): void {
  if (type == F64) addProductAs<f64>(a, b, c, rows, inner, columns, panel);
  else if (type == I32) addProductAs<i32>(a, b, c, rows, inner, columns, panel);
  else addProductAs<i64>(a, b, c, rows, inner, columns, panel);
}
