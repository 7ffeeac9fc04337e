// The times of day of Arrow and Parquet, and the decimals that no type holds, are read as text.
import { decimalType, isTypeName, type ColumnType } from '@strida/columns';
import { CorruptData } from './faults.ts';

/** Past any scale in use; more would only make long runs of zeros. */
export const MAX_SCALE = 1000;

/** The type of a file's decimals. */
export function decimalOrText(precision: number, scale: number): ColumnType {
  const type = decimalType(precision, scale);
  return isTypeName(type) ? type : 'string';
}

const digitsOf = (value: number, count: number): string => String(Math.floor(value)).padStart(count, '0');

/** A count since midnight, in units of so many decimals of a second. */
export function clockText(value: bigint, decimals: number): string {
  const [ticks, perSecond] = [Number(value), 10 ** decimals];
  const seconds = Math.floor(ticks / perSecond);
  if (seconds < 0 || seconds > 86_400) throw new CorruptData(`it holds ${value}, which is no time of day`);
  const clock = `${digitsOf(seconds / 3600, 2)}:${digitsOf((seconds / 60) % 60, 2)}:${digitsOf(seconds % 60, 2)}`;
  return decimals ? `${clock}.${digitsOf(ticks % perSecond, decimals)}` : clock;
}
