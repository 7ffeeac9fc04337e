import { copyBytes, loadPeer } from '@strida/runtime';
import type { Client, Connection } from 'pg';
import type { CopyStreamQuery } from 'pg-copy-streams';
import { PEERS } from './connect.ts';
import { databaseFailure, isFromServer } from './failures.ts';

// The server takes in a whole message before it parses any of it.
const MESSAGE_BYTES = 256 * 1024;

/**
 * A running COPY FROM STDIN. After an error, pg-copy-streams calls back no more and throws on any use,
 * even `destroy`, so its stream cannot go in a `pipeline`.
 */
export class CopyIn {
  private readonly stream: CopyStreamQuery;
  private failure: Error | undefined;
  private isEnding = false;
  private wake: (() => void) | undefined;

  /** `table` is the bare name. */
  constructor(client: Client, sql: string, table: string) {
    const connection = client.connection as Connection & { sendCopyFail(reason: string): void };
    const { from } = loadPeer<typeof import('pg-copy-streams')>('pg-copy-streams', PEERS);
    this.stream = client.query(from(sql));
    this.stream.on('error', (cause) => {
      // After pg's own query_timeout the server is still waiting for rows.
      if (!this.failure && !isFromServer(cause)) connection.sendCopyFail('The client gave up.');
      this.failure ??= databaseFailure(cause, table);
      this.wake?.();
    });
  }

  /** The bytes may be used again once this resolves. */
  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += MESSAGE_BYTES) {
      // A stream may hold on to what it is given after it has called back, as a tunnel does, so it gets a copy.
      const piece = Buffer.allocUnsafeSlow(Math.min(MESSAGE_BYTES, bytes.length - at));
      copyBytes(bytes.subarray(at, at + piece.length), piece);
      await this.step((done) => this.stream.write(piece, done));
    }
  }

  /** Resolves to the server's count of the rows. */
  async end(): Promise<number> {
    this.isEnding = true;
    await this.step((done) => this.stream.end(done));
    return this.stream.rowCount;
  }

  /** Resolves once the server has given the COPY up. */
  async abandon(): Promise<void> {
    if (!this.isEnding) await this.step(() => this.stream.destroy()).catch(() => {});
  }

  private async step(start: (done: () => void) => void): Promise<void> {
    if (!this.failure) await new Promise<void>((resolve) => start((this.wake = () => resolve())));
    if (this.failure) throw this.failure;
  }
}
