import { setTimeout } from 'node:timers/promises';
import { StridaError } from '@strida/runtime';
import type { Client } from 'pg';
import { sendCancelRequest } from './cancel-request.ts';
import type { Lease } from './connect.ts';
import { databaseFailure, isFromServer } from './failures.ts';

const NO_TRANSACTION = '25P01';
const SAVEPOINT = 'SAVEPOINT strida_load';
const SET_ENCODING = `SELECT pg_catalog.set_config('client_encoding', $1, true)`;
const CANCEL_AGAIN_MS = 100;
// A caller's client may have parsers of its own.
const AS_TEXT = { getTypeParser: () => String };

/** A load's transaction: its own, or a savepoint in the caller's. */
export class Session {
  readonly client: Client;
  private readonly lease: Lease;
  private open: 'transaction' | 'savepoint' | undefined;
  private lostBy: unknown;
  /** What the session's encoding was, where the load has changed it. */
  private ownEncoding: string | undefined;

  constructor(lease: Lease) {
    this.lease = lease;
    this.client = lease.client.on('error', this.lose);
  }

  /** Every value comes as text. */
  async query<Row>(text: string, values?: string[]): Promise<Row[]> {
    try {
      return (await this.client.query({ text, values, types: AS_TEXT })).rows as Row[];
    } catch (cause) {
      throw databaseFailure(isFromServer(cause) ? cause : (this.lostBy ?? cause));
    }
  }

  async begin(): Promise<void> {
    await this.openTransaction();
    // Names and cells are sent as UTF-8, whatever the session has been told.
    const [{ client_encoding: encoding }] = await this.query<{ client_encoding: string }>(
      'SHOW client_encoding',
    );
    this.ownEncoding = encoding === 'UTF8' ? undefined : encoding;
    if (this.ownEncoding) await this.query(SET_ENCODING, ['UTF8']);
  }

  private async openTransaction(): Promise<void> {
    if (!this.lease.isOwn) {
      try {
        // Only the server knows for sure whether the caller has begun a transaction.
        await this.query(SAVEPOINT);
        this.open = 'savepoint';
        return;
      } catch (error) {
        const { cause } = error as StridaError;
        if (!isFromServer(cause) || cause.code !== NO_TRANSACTION) throw error;
      }
    }
    await this.query('BEGIN');
    this.open = 'transaction';
  }

  async commit(): Promise<void> {
    const wasSent = this.open === 'transaction' && this.lostBy === undefined;
    try {
      // A local setting outlasts a savepoint that is released.
      if (this.open === 'savepoint' && this.ownEncoding) await this.query(SET_ENCODING, [this.ownEncoding]);
      await this.query(this.open === 'savepoint' ? `RELEASE ${SAVEPOINT}` : 'COMMIT');
      this.open = undefined;
    } catch (error) {
      const { code, message, cause } = error as StridaError;
      if (code !== 'CONNECTION_FAILED' || !wasSent) throw error;
      throw new StridaError(code, `${message} The commit was under way: look whether the rows are there.`, {
        cause,
      });
    }
  }

  /** Never fails: the server rolls back for a connection that is lost. */
  async rollBack(): Promise<void> {
    const { open } = this;
    this.open = undefined;
    if (!open || this.lostBy !== undefined) return;
    const undo = open === 'savepoint' ? `ROLLBACK TO ${SAVEPOINT}; RELEASE ${SAVEPOINT}` : 'ROLLBACK';
    // A cancel request that comes late can hit the first try.
    await this.query(undo)
      .catch(() => this.query(undo))
      .catch(this.lose);
  }

  /** Runs `work`, and on an abort stops whatever the server is doing for it, such as waiting for a lock. */
  async interruptibly<Result>(signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    let isRunning = true;
    let cancelling: Promise<void> | undefined;
    const cancel = async (): Promise<void> => {
      // A request that arrives between two statements is ignored.
      while (isRunning) {
        await sendCancelRequest(this.client);
        if (this.lease.isOwn) this.client.connection.stream.destroy();
        if (isRunning) await setTimeout(CANCEL_AGAIN_MS);
      }
    };
    const onAbort = (): void => void (cancelling = cancel());
    signal?.throwIfAborted();
    signal?.addEventListener('abort', onAbort);
    try {
      return await work();
    } finally {
      isRunning = false;
      signal?.removeEventListener('abort', onAbort);
      await cancelling;
    }
  }

  async close(): Promise<void> {
    await this.rollBack();
    const isBroken = this.lostBy !== undefined;
    // A broken client may report its end once more, and with no listener that would end the process.
    if (!isBroken) this.client.off('error', this.lose);
    await this.lease.release(isBroken);
  }

  private readonly lose = (error: unknown): void => void (this.lostBy ??= error);
}
