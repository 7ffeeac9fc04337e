import type { Batch, Field } from '@strida/columns';

/** `write` copies at once. The batch's views are good only during the call. */
export type EncodeBatch<Note> = (batch: Batch, write: (bytes: Uint8Array) => void) => Note;

/** Turns batches into a format's bytes, on the thread that has just made them. */
export interface Encoder<Setup, Note = undefined> {
  readonly name: string;
  readonly kernels?: readonly string[];
  /** It wants all of a task's rows as one batch. */
  readonly wholeTask?: boolean;
  /** Called once on each thread that takes part in a job. */
  open(setup: Setup, fields: readonly Field[]): EncodeBatch<Note> | Promise<EncodeBatch<Note>>;
}

const encoders = new Map<string, Encoder<never, unknown>>();

/** Makes an encoder known by name, which is all that can be sent to a worker. */
export function defineEncoder<Setup, Note = undefined>(encoder: Encoder<Setup, Note>): Encoder<Setup, Note> {
  encoders.set(encoder.name, encoder);
  return encoder;
}

export function encoderNamed(name: string): Encoder<never, unknown> {
  return encoders.get(name)!;
}
