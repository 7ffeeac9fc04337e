import { allocateStrided } from '../array/allocate.ts';
import { shapeMismatch, shapeText, sizeOf } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { calculatePair } from '../compute/calculate.ts';
import { numbersOf } from '../compute/mapping.ts';
import { plainIfScalar } from '../compute/reductions.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { partOf, reshaped, transposed } from './lines.ts';
import { Workspace } from './workspace.ts';

const TILE_SIDE = 256;
const TILE_ITEMS = TILE_SIDE ** 2;

/** Integer sums wrap round, as NumPy's do. */
function sumDtype({ kind, itemsize }: Dtype): Dtype {
  return toDtype(kind === 'f' || kind === 'b' ? 'f8' : itemsize === 8 ? 'i8' : 'i4');
}

/** Square tiles use each loaded item most often. Beside a thin matrix there is little to reuse, and long rows load faster. */
function tileShape(rows: number, inner: number, columns: number): [number, number, number] {
  const fitting = (extent: number, ...others: number[]): number =>
    Math.min(extent, Math.floor(TILE_ITEMS / Math.max(...others)));
  const leastHeight = Math.min(rows, TILE_SIDE, 8 * columns);
  const width = fitting(columns, leastHeight, Math.min(inner, TILE_SIDE, 8 * rows));
  const depth = fitting(inner, leastHeight, width);
  return [fitting(rows, depth, width), depth, width];
}

function multiplyMatrices(a: StridedArray, b: StridedArray, product: StridedArray): void {
  const [[rows, inner], [, columns]] = [a.shape, b.shape];
  const [height, depth, width] = tileShape(rows, inner, columns);
  const dtype = sumDtype(product.dtype);
  const space = new Workspace();
  const [left, right, sums] = [height * depth, depth * width, height * width].map((size) =>
    space.take(size, dtype),
  );
  const panel = space.take(depth, toDtype('V32'));
  for (let row = 0; row < rows; row += height) {
    for (let column = 0; column < columns; column += width) {
      const tile = partOf(partOf(product, 0, row, height), 1, column, width);
      sums.clear(tile.size);
      for (let k = 0; k < inner; k += depth) {
        left.load(partOf(partOf(a, 0, row, height), 1, k, depth));
        right.load(partOf(partOf(b, 0, k, depth), 1, column, width));
        const count = Math.min(depth, inner - k);
        space.call.addProduct(
          sums.type,
          left.at,
          right.at,
          sums.at,
          tile.shape[0],
          count,
          tile.shape[1],
          panel.at,
        );
      }
      sums.store(tile);
    }
  }
}

function liesByColumns({ shape, strides }: StridedArray): boolean {
  return shape[0] > 1 && shape[1] > 1 && Math.abs(strides[0]) < Math.abs(strides[1]);
}

/** NumPy's `dot`: an array, or a plain value for two vectors. */
export function dotProduct(first: unknown, second: unknown): unknown {
  const [a, b] = [numbersOf('dot', first), numbersOf('dot', second)];
  if (a.ndim === 0 || b.ndim === 0) return plainIfScalar(calculatePair('multiply', a, b));
  const inner = a.shape[a.ndim - 1];
  const bAxis = Math.max(b.ndim - 2, 0);
  if (b.shape[bAxis] !== inner) {
    throw shapeMismatch(
      `dot cannot multiply shapes ${shapeText(a.shape)} and ${shapeText(b.shape)}: ` +
        `the last axis of the first must be as long as axis ${bAxis} of the second.`,
    );
  }
  const [aShape, bShape] = [a.shape.slice(0, -1), b.shape.toSpliced(bAxis, 1)];
  const result = allocateStrided([...aShape, ...bShape], promoteTypes(a.dtype, b.dtype));
  if (result.size === 0 || inner === 0) return plainIfScalar(result);
  const [rows, columns] = [sizeOf(aShape), sizeOf(bShape)];
  const left = reshaped(a, [rows, inner]);
  const right = reshaped(transposed(b, [bAxis, ...[...b.shape.keys()].toSpliced(bAxis, 1)]), [
    inner,
    columns,
  ]);
  const product = reshaped(result, [rows, columns]);
  // The transposes multiply to the same items, and let a matrix beside a vector be read in the order of its memory.
  if ((columns === 1 && liesByColumns(left)) || (rows === 1 && liesByColumns(right)))
    multiplyMatrices(transposed(right), transposed(left), transposed(product));
  else multiplyMatrices(left, right, product);
  return plainIfScalar(result);
}
