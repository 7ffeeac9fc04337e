export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

// Work that is stuck in a system call, as on a pipe that nobody reads, must not make Ctrl-C useless.
const GRACE_MS = 3000;

/** Lets `work` remove its temporary files before a signal such as Ctrl-C ends the process. */
export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;

  function finish(): void {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    // Dying of the signal itself tells a shell's loop to stop too.
    if (received) process.kill(process.pid, received);
  }

  function interrupt(signal: NodeJS.Signals): void {
    received ??= signal;
    controller.abort();
    setTimeout(finish, GRACE_MS);
  }

  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    finish();
  }
}
