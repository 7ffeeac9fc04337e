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
export type Failure = ErrorData | { cause: unknown; properties: object };

export type Outcome = { output: unknown } | { failure: Failure };

/** One outcome for each input. */
export type WorkerReply = Outcome[];

export function failureOf(error: unknown): Failure {
  if (error instanceof StridaError) return errorData(error);
  try {
    return structuredClone({ cause: error, properties: error instanceof Error ? { ...error } : {} });
  } catch {
    return { cause: new Error(String(error)), properties: {} };
  }
}

export function errorOf(failure: Failure): StridaError {
  if ('code' in failure) return errorFromData(failure);
  const { cause, properties } = failure;
  return workerFailed('A task failed', cause instanceof Error ? Object.assign(cause, properties) : cause);
}

export function workerFailed(what: string, cause: unknown): StridaError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new StridaError('WORKER_FAILED', `${what}: ${reason}`, { cause });
}
