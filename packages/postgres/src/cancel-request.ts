import { connect } from 'node:net';
import type { Client } from 'pg';

const CANCEL_CODE = 80877102;
const TIMEOUT_MS = 2000;

/** Asks the server to stop a client's statement. pg's own `cancel` neither reports errors nor says when it is done. */
export function sendCancelRequest(client: Client): Promise<void> {
  const { host, port, processID, secretKey } = client as Client & { processID: number; secretKey: number };
  const request = Buffer.alloc(16);
  [request.length, CANCEL_CODE, processID, secretKey].forEach((word, at) =>
    request.writeInt32BE(word, 4 * at),
  );
  return new Promise((resolve) => {
    const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    socket.setTimeout(TIMEOUT_MS, () => socket.destroy());
    // A request that fails only means that the statement runs to its end.
    socket.on('error', () => {}).on('close', () => resolve());
    socket.resume().write(request);
  });
}
