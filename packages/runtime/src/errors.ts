/** What went wrong, for programs. Messages may be reworded; codes are stable. */
export type ErrorCode =
  | 'AMBIGUOUS_VALUE'
  | 'BAD_ENCODING'
  | 'BAD_FORMAT'
  | 'CONNECTION_FAILED'
  | 'DATABASE_ERROR'
  | 'CLUSTER_UNAVAILABLE'
  | 'EMPTY_INPUT'
  | 'FILE_CHANGED'
  | 'FILE_NOT_FOUND'
  | 'INVALID_ARGUMENT'
  | 'IO_ERROR'
  | 'LIMIT_EXCEEDED'
  | 'MEMORY_LIMIT'
  | 'MISSING_DEPENDENCY'
  | 'OUT_OF_RANGE'
  | 'OUTSIDE_ROOT'
  | 'OVERFLOW'
  | 'RAGGED_ROW'
  | 'SCHEMA_MISMATCH'
  | 'SHAPE_MISMATCH'
  | 'TYPE_MISMATCH'
  | 'UNCLOSED_QUOTE'
  | 'UNKNOWN_COLUMN'
  | 'UNSUPPORTED_PLAN'
  | 'VALIDATION_FAILED'
  | 'WORKER_FAILED';

/** Where in the input something was found. */
export interface Place {
  /** The input's path. */
  file?: string;
  /** The physical line, from 1. */
  line?: number;
  /** The column's name. */
  column?: string;
}

// Registered, so that two copies of the library recognise each other's errors.
const BRAND = Symbol.for('strida.error');

/** Every error that strida raises on purpose. */
export class StridaError extends Error {
  /** The same for every code. */
  override readonly name = 'StridaError';
  /** What went wrong. Unlike the message, it stays the same between releases. */
  readonly code: ErrorCode;
  /** The input's path. */
  declare readonly file?: string;
  /** The physical line, from 1. */
  declare readonly line?: number;
  /** The column's name. */
  declare readonly column?: string;
  /** @internal The message without its place. */
  declare readonly problem: string;

  /** Puts the file and the line in front of the message. */
  constructor(code: ErrorCode, message: string, details: Place & { cause?: unknown } = {}) {
    super(placed(message, details), 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    Object.defineProperty(this, 'problem', { value: message });
    if (details.file !== undefined) this.file = details.file;
    if (details.line !== undefined) this.line = details.line;
    if (details.column !== undefined) this.column = details.column;
  }

  /** `instanceof` holds for an error from another copy of strida too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== StridaError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

Object.defineProperty(StridaError.prototype, BRAND, { value: true });

/** A message with its place in front, as compilers write it. */
export function placed(message: string, { file, line }: Place): string {
  if (file === undefined) return line === undefined ? message : `line ${line}: ${message}`;
  return line === undefined ? `${file}: ${message}` : `${file}:${line}: ${message}`;
}

/** An error as plain data, for other threads and machines. Cluster jobs store it in this form. */
export type ErrorData = Place & Pick<StridaError, 'code' | 'message'>;

export function errorData({ code, message, file, line, column }: StridaError): ErrorData {
  return { code, message, file, line, column };
}

export function errorFromData({ code, message, ...place }: ErrorData): StridaError {
  const problem = message.replace(placed('', place), '');
  return Object.assign(new StridaError(code, problem, place), { message });
}

export function invalidArgument(message: string): StridaError {
  return new StridaError('INVALID_ARGUMENT', message);
}

export function typeMismatch(message: string): StridaError {
  return new StridaError('TYPE_MISMATCH', message);
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'no such file or folder.',
  ENOTDIR: 'no such file or folder.',
  EISDIR: 'this is a folder, not a file.',
  EACCES: 'permission denied.',
  ENOSPC: 'the disk is full.',
};

/** Names the file in a failed system call. Any other error comes back as it is. */
export function fileError(cause: unknown, file?: string): unknown {
  if (!(cause instanceof Error) || !('syscall' in cause) || !('code' in cause)) return cause;
  const code = cause.code === 'ENOENT' || cause.code === 'ENOTDIR' ? 'FILE_NOT_FOUND' : 'IO_ERROR';
  return new StridaError(code, FILE_FAULTS[String(cause.code)] ?? cause.message, { file, cause });
}
