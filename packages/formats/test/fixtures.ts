import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { dtype, ndarray, type DtypeLike, type NDArray } from '@strida/core';

interface Described {
  dtype: DtypeLike;
  shape: number[];
  bytes: string;
}

const folder = mkdtempSync(join(tmpdir(), 'strida-'));
afterAll(() => rmSync(folder, { recursive: true }));

export const fixture = (name: string) => new URL(`fixtures/${name}`, import.meta.url);
export const casesOf = (name: string) => JSON.parse(readFileSync(fixture(name), 'utf8'));

export function scratch(name: string, content?: string | Uint8Array): string {
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function arrayOfCase({ shape, bytes, ...rest }: Described): NDArray {
  return ndarray(shape, {
    dtype: dtype(rest.dtype),
    buffer: Uint8Array.from(Buffer.from(bytes, 'base64')).buffer,
  });
}

export const contentOf = (a: NDArray) => ({ dtype: String(a.dtype), shape: a.shape, values: a.tolist() });
