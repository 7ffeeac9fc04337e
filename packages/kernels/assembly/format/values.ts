// Values as text. Each function returns the end of its text: at most 40 bytes, with scribbles up to 64.
import { writeFloat32, writeFloat64 } from './floats';

export { writeSigned, writeUnsigned } from './integers';
export { writeDate, writeTimestamp } from './times';

/** As JavaScript's `String`, but -0 keeps its sign. */
export function writeDouble(out: usize, value: f64): usize {
  return writeFloat64(out, value, false);
}

export function writeSingle(out: usize, value: f32): usize {
  return writeFloat32(out, value, false);
}
