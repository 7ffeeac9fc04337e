import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { withFileSource } from '@strida/core';

const HEAD_BYTES = 8;

async function peekAtStdin(): Promise<Buffer> {
  const { stdin } = process;
  for (;;) {
    const head = stdin.read(HEAD_BYTES) as Buffer | null;
    if (head) {
      stdin.unshift(head);
      return head;
    }
    if (stdin.readableEnded) return Buffer.alloc(0);
    const waiting = new AbortController();
    await Promise.race(['readable', 'end'].map((event) => once(stdin, event, { signal: waiting.signal })));
    waiting.abort();
  }
}

/** How a file or stdin starts, without using any of it up. Nothing for what cannot be read: its reader says why. */
export async function firstBytes(file: string): Promise<Buffer> {
  if (file === '-') return peekAtStdin();
  // Even opening a named pipe would disturb its writer.
  if (!(await stat(file).catch(() => undefined))?.isFile()) return Buffer.alloc(0);
  return withFileSource(file, async (source) => {
    const head = Buffer.alloc(Math.min(source.left, HEAD_BYTES));
    await source.read(head);
    return head;
  });
}
