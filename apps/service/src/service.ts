import type { IncomingMessage, ServerResponse } from 'node:http';
import { fastify, type FastifyInstance } from 'fastify';
import { inspect, printable, read, type InspectReport } from 'strida';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { failureOf, Refusal, tooLarge } from './refusal.ts';
import { discardRest, limitedBody } from './upload.ts';

async function inspectUpload(
  request: IncomingMessage,
  response: ServerResponse,
  limits: Limits,
): Promise<InspectReport> {
  const { maxRows, maxColumns, memoryLimit } = limits;
  const work = new AbortController();
  const { signal } = work;
  // The request's own 'close' also comes when its body has been read, so only the response's tells of a hang-up.
  const hangUp = (): void => work.abort(new Refusal(400, 'HUNG_UP', 'The client hung up.'));
  response.once('close', hangUp);
  if (request.destroyed) hangUp();
  const body = limitedBody(request, limits, (reason) => work.abort(reason));
  try {
    let dialect: InspectReport['dialect'] = null;
    const table = await read(body, {
      format: 'csv',
      signal,
      maxColumns,
      limit: maxRows + 1,
      memoryLimit,
      onDialect: (found) => (dialect = found),
    });
    if (table.numRows > maxRows) throw tooLarge(`${maxRows} rows`);
    return { ...(await inspect(table, { signal })), dialect };
  } finally {
    response.off('close', hangUp);
    body.destroy();
  }
}

/** A server, not yet listening, whose `POST /inspect` answers as `strida inspect - --json` does. */
export function createService(given: Partial<Limits> = {}): FastifyInstance {
  const limits = { ...DEFAULT_LIMITS, ...given };
  const app = fastify({ logger: { level: 'error', stream: process.stderr } });
  let underWay = 0;

  // Every body is left as a stream. Its type is dropped, since Fastify refuses one that is malformed.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  app.addHook('onRequest', (request, _reply, done) => {
    delete request.raw.headers['content-type'];
    done();
  });

  async function admit(request: IncomingMessage, response: ServerResponse): Promise<InspectReport> {
    if (Number(request.headers['content-length']) > limits.maxBodyBytes)
      throw tooLarge(`${limits.maxBodyBytes} bytes`);
    if (underWay >= limits.maxUploads)
      throw new Refusal(503, 'BUSY', 'Too many uploads are under way. Try again shortly.');
    underWay++;
    try {
      return await inspectUpload(request, response, limits);
    } finally {
      underWay--;
    }
  }

  app.post('/inspect', async (request, reply) => {
    try {
      const json = JSON.stringify(await admit(request.raw, reply.raw), null, 2);
      // JSON leaves some control characters raw, and the answer may be shown on a terminal.
      return reply.type('application/json').send(
        `${json
          .split('\n')
          .map((line) => printable(line))
          .join('\n')}\n`,
      );
    } catch (error) {
      const { status, body } = failureOf(error);
      if (status === 500) request.log.error(error);
      if (status === 503) reply.header('retry-after', 1);
      if (status === 408) reply.header('connection', 'close');
      discardRest(request.raw, limits.stallMs);
      return reply.code(status).send(body);
    }
  });
  return app;
}
