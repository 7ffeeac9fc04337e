import { isNativeError } from 'node:util/types';
import type { CompiledKernels } from '@strida/kernels';
import { errorData, errorFromData, StridaError, type ErrorData } from '@strida/runtime';
import type { JobConfig } from './task-kind.ts';

/** Sent with a job's first task on a worker. */
export interface JobStart extends JobConfig {
  kind: string;
  kernels: CompiledKernels;
}

/** A worker notes the `messageId` of the tasks that it begins, so that its death is blamed on those alone. */
export type WorkerRequest =
  | { type: 'hello'; runningMessageId: Int32Array; addonLock: Int32Array | undefined }
  | { type: 'tasks'; job: number; messageId: number; inputs: unknown[]; start?: JobStart }
  | { type: 'release'; job: number; sharedBytes: number };

/** An error as a value: thrown across threads, it would lose its class and its code. */
export type Failure = (ErrorData & Pick<Error, 'stack'>) | { cause: unknown; properties: object };

export type Outcome = { output: unknown } | { failure: Failure };

/** One outcome for each input. */
export type WorkerReply = Outcome[];

function isClonable(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

export function failureOf(error: unknown): Failure {
  if (error instanceof StridaError) return { ...errorData(error), stack: error.stack };
  if (!(error instanceof Error))
    return { cause: isClonable(error) ? error : new Error(String(error)), properties: {} };
  // A clone has only the names of JavaScript's own classes, and none of the error's other properties.
  const { name, message, stack, code } = error as NodeJS.ErrnoException;
  const members = Object.entries({ ...error, name, message, stack, code });
  return {
    cause: isNativeError(error) && isClonable(error) ? error : new Error(message),
    properties: Object.fromEntries(members.filter(([, value]) => value !== undefined && isClonable(value))),
  };
}

/** What was thrown on the other thread, as nearly as it can be made again. */
export function thrownOf(failure: Failure): unknown {
  if ('code' in failure) return Object.assign(errorFromData(failure), { stack: failure.stack });
  const { cause, properties } = failure;
  return cause instanceof Error ? Object.assign(cause, properties) : cause;
}

export function errorOf(failure: Failure): StridaError {
  return 'code' in failure ? errorFromData(failure) : workerFailed('A task failed', thrownOf(failure));
}

export function workerFailed(what: string, cause: unknown): StridaError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new StridaError('WORKER_FAILED', `${what}: ${reason}`, { cause });
}
