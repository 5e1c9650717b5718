import type { Service } from '../server/start';

/** Runs a service until SIGINT or SIGTERM, then stops it in good order. */
export async function runService<Started extends Service>(
  start: () => Promise<Started>,
  describe: (service: Started) => string,
): Promise<never> {
  // Repeats are ignored: npm passes on a Ctrl-C that the terminal has already delivered.
  const stopRequested = new Promise((resolve) =>
    process.on('SIGINT', resolve).on('SIGTERM', resolve),
  );
  const service = await start();
  console.log(describe(service));
  await stopRequested;
  await service.stop();
  // A connection to a server that is down would go on retrying, and keep the process alive.
  process.exit(0);
}

export const SERVICE_SETTINGS_HELP = `
  DATABASE_URL    a PostgreSQL server
  REDIS_URL       a Redis server for the queue (default: the queue is in PostgreSQL)
  WORKER_THREADS  jobs solved at once (default: one per core)
  LOG_LEVEL       debug, info, warn, error or silent (default: info)`;
