import type { IncomingMessage } from 'node:http';
import { finished, Transform, type Readable } from 'node:stream';
import type { Limits } from './limits.ts';
import { Refusal, tooLarge } from './refusal.ts';

/** A request's body, which calls `refuse` once it is too large or too slow. Destroying it spares the request. */
export function limitedBody(
  request: IncomingMessage,
  limits: Limits,
  refuse: (reason: Refusal) => void,
): Readable {
  const timeOut = (message: string): void => refuse(new Refusal(408, 'TIMED_OUT', message));
  const deadline = setTimeout(timeOut, limits.uploadMs, `The upload took more than ${limits.uploadMs} ms.`);
  const stall = setTimeout(() => {
    // Bytes that wait to be read show that the delay is the service's own.
    if (body.readableLength + request.readableLength > 0) stall.refresh();
    else timeOut(`The upload sent nothing for ${limits.stallMs} ms.`);
  }, limits.stallMs);
  const stopTimers = (): void => [deadline, stall].forEach(clearTimeout);

  let bytes = 0;
  const body = new Transform({
    transform(chunk: Buffer, _, done): void {
      stall.refresh();
      bytes += chunk.length;
      if (bytes > limits.maxBodyBytes) refuse(tooLarge(`${limits.maxBodyBytes} bytes`));
      else done(null, chunk);
    },
  });
  return request.pipe(body).on('finish', stopTimers).on('close', stopTimers);
}

/** Drops the rest of a body, for a while: to close at once would reset the connection and lose the answer. */
export function discardRest(request: IncomingMessage, waitMs: number): void {
  request.unpipe().resume();
  if (request.complete || request.destroyed) return;
  const timer = setTimeout(() => request.destroy(), waitMs).unref();
  finished(request, () => clearTimeout(timer));
}
