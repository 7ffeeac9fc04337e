import { stat } from 'node:fs/promises';
import { withFileSource } from '@strida/io';

const HEAD_BYTES = 8;

function peekAtStdin(): Promise<Buffer> {
  const { stdin } = process;
  return new Promise((resolve, reject) => {
    function look(): void {
      // Null until there are enough bytes, or the input has ended.
      const head = stdin.read(HEAD_BYTES) as Buffer | null;
      if (!head && !stdin.readableEnded) return;
      if (head) stdin.unshift(head);
      stdin.off('readable', look).off('end', look).off('error', reject);
      resolve(head ?? Buffer.alloc(0));
    }
    stdin.on('readable', look).on('end', look).on('error', reject);
  });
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
