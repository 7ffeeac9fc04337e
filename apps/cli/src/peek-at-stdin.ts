const HEAD_BYTES = 8;

/** How stdin starts, without using any of it up. */
export function peekAtStdin(): Promise<Buffer> {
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
