import pl from 'nodejs-polars';
import { WANTED } from '../inputs.js';

export const bytes = (series) =>
  (series.dtype.equals(pl.Bool) ? series.cast(pl.UInt8) : series).toTypedArray();

export function operations(inputs) {
  const [floats, others, integers] = ['floats', 'others', 'integers'].map((name) =>
    pl.Series(name, inputs[name]),
  );
  const mask = floats.gt(0);
  const wanted = pl.Series('wanted', Int32Array.from(WANTED));
  return {
    'f8-i4': () => floats.cast(pl.Int32, true),
    'i4-f8': () => integers.cast(pl.Float64),
    'f8-f4': () => floats.cast(pl.Float32),
    greater: () => floats.gt(0),
    where: () => floats.zipWith(mask, others),
    compress: () => floats.filter(mask),
    isin: () => integers.isIn(wanted),
    sum: () => floats.sum(),
  };
}
