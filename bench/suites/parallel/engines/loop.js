// What one would write without a library. Each loop stands alone, so that V8 sees one type in it.
import { MATRIX_ROWS, WANTED } from '../inputs.js';

export const bytes = (values) => values;

function toRecords(matrix) {
  const words = new Int32Array(MATRIX_ROWS * 3);
  const singles = new Float32Array(words.buffer);
  for (let at = 0; at < words.length; at += 3) {
    words[at] = matrix[at];
    words[at + 1] = matrix[at + 1];
    singles[at + 2] = matrix[at + 2];
  }
  return words;
}

function toMatrix(words) {
  const singles = new Float32Array(words.buffer);
  const matrix = new Float64Array(words.length);
  for (let at = 0; at < words.length; at += 3) {
    matrix[at] = words[at];
    matrix[at + 1] = words[at + 1];
    matrix[at + 2] = singles[at + 2];
  }
  return matrix;
}

export function operations({ floats, others, integers, mask }) {
  const { length } = floats;
  const records = toRecords(floats);
  return {
    copy: () => floats.slice(),
    'f8-i4': () => new Int32Array(floats),
    'i4-f8': () => new Float64Array(integers),
    'f8-f4': () => new Float32Array(floats),
    greater() {
      const result = new Uint8Array(length);
      for (let at = 0; at < length; at++) result[at] = Number(floats[at] > 0);
      return result;
    },
    where() {
      const result = new Float64Array(length);
      for (let at = 0; at < length; at++) result[at] = mask[at] ? floats[at] : others[at];
      return result;
    },
    compress() {
      const result = new Float64Array(length);
      let kept = 0;
      for (let at = 0; at < length; at++) if (mask[at]) result[kept++] = floats[at];
      return result.subarray(0, kept);
    },
    isin() {
      const [wanted, result] = [new Set(WANTED), new Uint8Array(length)];
      for (let at = 0; at < length; at++) result[at] = Number(wanted.has(integers[at]));
      return result;
    },
    sum() {
      let total = 0;
      for (let at = 0; at < length; at++) total += floats[at];
      return total;
    },
    'to-records': () => toRecords(floats),
    'to-matrix': () => toMatrix(records),
  };
}
