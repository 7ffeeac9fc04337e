/** A failure that its message explains in full, so it is printed without a stack trace. */
export class BenchError extends Error {
  constructor(message, exitCode = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

export class TimeLimitError extends BenchError {}
