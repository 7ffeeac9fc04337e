import { printable } from 'strida';
import { createService } from './service.ts';

const DEFAULT_PORT = '3000';
// How long uploads under way may go on after a signal to stop.
const GRACE_MS = 5000;

async function serve(port: string): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new Error(
      `PORT must be a whole number from 0 to 65535, not "${printable(port, { maxLength: 60 })}".`,
    );
  }
  const app = createService();
  const address = await app.listen({ host: '127.0.0.1', port: Number(port) });
  function stop(): void {
    // A connection that is busy now would be kept alive after its answer.
    setInterval(() => app.server.closeIdleConnections(), 50).unref();
    setTimeout(() => app.server.closeAllConnections(), GRACE_MS).unref();
    void app.close();
  }
  process.on('SIGINT', stop).on('SIGTERM', stop);
  console.log(`Listening on ${address}\nTry: curl --data-binary @my.csv ${address}/inspect`);
}

serve(process.env.PORT || DEFAULT_PORT).catch((error: NodeJS.ErrnoException) => {
  console.error(
    `strida: ${error.message}${error.code === 'EADDRINUSE' ? '. Set PORT to another port.' : ''}`,
  );
  process.exitCode = 1;
});
