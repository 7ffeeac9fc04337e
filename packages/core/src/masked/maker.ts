// How tables make a masked array without an import of the array code; array-makers.ts has the reason.
import { loadArrayCode } from '../array-makers.ts';
import type { NDArray } from '../array/ndarray.ts';
import type { MaskedArray } from './masked-array.ts';

type Maker = (data: NDArray, options: { mask: NDArray }) => MaskedArray;

let maker: Maker | undefined;

/** The code of masked arrays calls this as it loads. */
export function offerMaskedArrayMaker(own: Maker): void {
  maker = own;
}

export function maskedArrayMaker(): Maker {
  return (maker ??= loadArrayCode<{ ma: { maskedArray: Maker } }>().ma.maskedArray);
}
