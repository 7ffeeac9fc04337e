import type { ErrorCode } from '@strida/runtime';

/** A fault at a place in a chunk. Only the calling thread knows how many lines come before. */
export class LineFault extends Error {
  readonly code: ErrorCode;
  readonly position: number;
  readonly column: string | undefined;

  constructor(code: ErrorCode, message: string, position: number, column?: string) {
    super(message);
    this.code = code;
    this.position = position;
    this.column = column;
  }
}
