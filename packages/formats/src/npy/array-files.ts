import type { NDArray } from '@strida/core';
import { bytesBetween, filePath, withFile, writeWholeFile } from '@strida/io';
import { checkValue } from '@strida/runtime';
import { encodeNpy, readNpy } from './npy.ts';
import { readNpz, writeNpz } from './npz.ts';

/** Arrays by name, or a list, whose arrays are named `arr_0`, `arr_1`, … */
export type NamedArrays = Readonly<Record<string, NDArray>> | readonly NDArray[];

function withExtension(path: string | URL, extension: string): string {
  const file = filePath(path);
  return file.endsWith(extension) ? file : file + extension;
}

/** Reads the array of an .npy file. */
export function load(path: `${string}.npy`): Promise<NDArray>;
/** Reads the arrays of an .npz file, by name. */
export function load(path: `${string}.npz`): Promise<Record<string, NDArray>>;
/** Reads the array of an .npy file, or the arrays of an .npz file by name. The content decides which. */
export function load<Result extends NDArray | Record<string, NDArray> = NDArray>(
  path: string | URL,
): Promise<Result>;
export async function load(path: string | URL): Promise<NDArray | Record<string, NDArray>> {
  return withFile<NDArray | Record<string, NDArray>>(filePath(path), async (input) => {
    const start = (await bytesBetween(input, 0, 4)).toString('latin1');
    return ['PK\x03\x04', 'PK\x05\x06'].includes(start) ? readNpz(input) : readNpy(input);
  });
}

/** Writes an .npy file, and adds that extension to a path that lacks it. */
export async function save(path: string | URL, a: NDArray): Promise<void> {
  const { parts } = encodeNpy(a);
  await writeWholeFile(withExtension(path, '.npy'), async (write) => {
    for (const part of parts) await write(part);
  });
}

function entriesOf(arrays: NamedArrays): [string, NDArray][] {
  if (Array.isArray(arrays)) return arrays.map((array: NDArray, index) => [`arr_${index}`, array]);
  checkValue('The arrays', arrays, {
    expects: 'a list of arrays, or a plain object such as { x, y }',
    accepts: (value) =>
      typeof value === 'object' &&
      value !== null &&
      Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null,
  });
  return Object.entries(arrays);
}

/** Writes arrays to an .npz file, and adds that extension to a path that lacks it. */
export async function savez(path: string | URL, arrays: NamedArrays): Promise<void> {
  await writeNpz(withExtension(path, '.npz'), entriesOf(arrays), false);
}

/** As `savez`, but deflated. */
export async function savezCompressed(path: string | URL, arrays: NamedArrays): Promise<void> {
  await writeNpz(withExtension(path, '.npz'), entriesOf(arrays), true);
}
