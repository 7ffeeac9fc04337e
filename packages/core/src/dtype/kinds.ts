import type { Dtype } from './dtype.ts';

/** A boolean, an integer or a float. */
export function isNumeric({ kind }: Dtype): boolean {
  return 'biuf'.includes(kind);
}

export function isText({ kind }: Dtype): boolean {
  return kind === 'S' || kind === 'U';
}

/** `'S'` or `'U'` alone, which takes its length from the values. */
export function isOpenText(type: Dtype): boolean {
  return type.itemsize === 0 && isText(type);
}
