import { StridaError, type ErrorCode } from 'strida';

/** A request that the service itself turns down. */
export class Refusal extends Error {
  readonly status: number;
  readonly code: string;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

export function tooLarge(what: string): Refusal {
  return new Refusal(413, 'LIMIT_EXCEEDED', `The upload has more than ${what}. Send a smaller file.`);
}

const SERVER_FAULTS: readonly ErrorCode[] = [
  'WORKER_FAILED',
  'IO_ERROR',
  'FILE_NOT_FOUND',
  'MISSING_DEPENDENCY',
];

interface FailureReply {
  status: number;
  body: { code: string; message: string; line?: number; column?: string };
}

/** The answer to a request that failed. The cause of a fault in the server is not the client's to see. */
export function failureOf(error: unknown): FailureReply {
  if (error instanceof Refusal)
    return { status: error.status, body: { code: error.code, message: error.message } };
  if (error instanceof StridaError && !SERVER_FAULTS.includes(error.code)) {
    const { code, message, line, column } = error;
    return {
      status: code === 'LIMIT_EXCEEDED' || code === 'MEMORY_LIMIT' ? 413 : 422,
      body: { code, message, line, column },
    };
  }
  return { status: 500, body: { code: 'SERVER_FAULT', message: 'The service failed. Try again.' } };
}
