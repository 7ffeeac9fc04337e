// Householder reduction, then implicit QR steps with Wilkinson's shift. ml-matrix does not serve here: on
// matrices of low rank, such as 60×60 ones, its rounding residue underflows and its vectors are not orthogonal.
import { invalidArgument } from '@strida/runtime';

// Entries are scaled to about 1, so this is far below rounding error, and its square far above underflow.
const NEGLIGIBLE = 1e-100;
// A step converges cubically; two or three for each value are usual.
const MAX_STEPS_PER_VALUE = 60;

function innerProduct(a: Float64Array, b: Float64Array, from: number): number {
  let sum = 0;
  for (let i = from; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function subtractScaled(target: Float64Array, factor: number, source: Float64Array, from: number): void {
  for (let i = from; i < target.length; i++) target[i] -= factor * source[i];
}

/** Reflects `rows` until its diagonal and the entries just right of it hold a tridiagonal matrix. Returns the basis, in rows. */
function tridiagonalize(rows: Float64Array[]): Float64Array[] {
  const n = rows.length;
  const basis = rows.map((_, at) => new Float64Array(n).fill(1, at, at + 1));
  for (let next = 1; next < n - 1; next++) {
    const row = rows[next - 1];
    if (innerProduct(row, row, next + 1) < NEGLIGIBLE ** 2) continue;
    const length = Math.sqrt(innerProduct(row, row, next)) * (row[next] < 0 ? -1 : 1);
    const normal = row.slice();
    normal[next] += length;
    row[next] = -length;
    const size = Math.sqrt(innerProduct(normal, normal, next) / 2);
    for (let i = next; i < n; i++) normal[i] /= size;

    const image = new Float64Array(n);
    for (let i = next; i < n; i++) image[i] = innerProduct(rows[i], normal, next);
    subtractScaled(image, innerProduct(image, normal, next) / 2, normal, next);
    const projection = new Float64Array(n);
    for (let i = next; i < n; i++) {
      subtractScaled(rows[i], normal[i], image, next);
      subtractScaled(rows[i], image[i], normal, next);
      subtractScaled(projection, -normal[i], basis[i], 0);
    }
    for (let i = next; i < n; i++) subtractScaled(basis[i], normal[i], projection, 0);
  }
  return basis;
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cos * first + sin * b[i];
    b[i] = cos * b[i] - sin * first;
  }
}

function qrStep(
  diagonal: number[],
  beside: number[],
  basis: Float64Array[],
  first: number,
  last: number,
): void {
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const corner = beside[last - 1];
  const shift = diagonal[last] - (corner * corner) / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner));
  let kept = diagonal[first] - shift;
  let bulge = beside[first];
  for (let k = first; k < last; k++) {
    const length = Math.hypot(kept, bulge);
    const [cos, sin] = length === 0 ? [1, 0] : [kept / length, bulge / length];
    if (k > first) beside[k - 1] = length;
    const mixed = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
    diagonal[k] += sin * mixed;
    diagonal[k + 1] -= sin * mixed;
    kept = beside[k] = cos * mixed - beside[k];
    bulge = sin * beside[k + 1];
    beside[k + 1] *= cos;
    rotate(basis[k], basis[k + 1], cos, sin);
  }
}

/** The eigenvalues of a finite symmetric matrix, ascending, each with its unit vector. Overwrites `rows`. */
export function symmetricEigen(rows: Float64Array[]): { value: number; vector: Float64Array }[] {
  const largest = rows.reduce((most, row) => row.reduce((most, x) => Math.max(most, Math.abs(x)), most), 0);
  // A power of two, so that scaling rounds nothing.
  const scale = largest === 0 ? 1 : 2 ** Math.min(Math.floor(Math.log2(largest)), 1023);
  for (const row of rows) for (let i = 0; i < row.length; i++) row[i] /= scale;

  const basis = tridiagonalize(rows);
  const diagonal = rows.map((row, at) => row[at]);
  const beside = rows.map((row, at) => row[at + 1] ?? 0);
  const isSplit = (k: number): boolean =>
    Math.abs(beside[k]) <=
    (Number.EPSILON / 2) * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1])) + NEGLIGIBLE;
  for (let last = rows.length - 1, steps = 0; last > 0;) {
    let first = last;
    while (first > 0 && !isSplit(first - 1)) first--;
    if (first > 0) beside[first - 1] = 0;
    if (first === last) last--;
    else if (steps++ < MAX_STEPS_PER_VALUE * rows.length) qrStep(diagonal, beside, basis, first, last);
    else throw invalidArgument('The eigenvalues of this matrix do not converge.');
  }
  return basis
    .map((vector, at) => ({ value: diagonal[at] * scale, vector }))
    .sort((a, b) => a.value - b.value);
}
