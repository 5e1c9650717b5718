import type { Command } from 'commander';
import { loadSettings } from '../../platform/settings';
import { counted } from '../../yard/phrases';
import { runService, SERVICE_SETTINGS_HELP } from '../run-service';

const HELP = `
Settings come from the environment or from .env:
  HOST, PORT      where to listen (default: 127.0.0.1 and 3000)
  DATA_DIR        where the embedded database lives, without DATABASE_URL (default: yardplan-data)${SERVICE_SETTINGS_HELP}
  MAX_QUEUED_JOBS, REQUESTS_PER_MINUTE
                  past either, the answer is 429 (default: 50000, and 60000 for each key)

Any HOST but loopback needs a key first: see "yardplan keys".
With WORKER_THREADS=0 it serves the API alone, and leaves the solving to "yardplan worker".`;

export function addServe(program: Command): void {
  program
    .command('serve')
    .description('run the API and workers, on the embedded database unless told otherwise')
    .addHelpText('after', HELP)
    .action(async () => {
      const settings = loadSettings();
      // Loaded here, so that the other commands start without Nest, Prisma and BullMQ.
      const { startServer } = await import('../../server/start.js');
      await runService(
        () => startServer(settings),
        ({ url, queueBackend }) =>
          [
            `yardplan is listening on ${url}`,
            `  Page      ${url}/`,
            `  API docs  ${url}/docs`,
            `  Database  ${settings.databaseUrl ? 'DATABASE_URL' : `embedded, in ${settings.dataDir}`}`,
            `  Queue     ${queueBackend}, with ${counted(settings.workerThreads, 'worker thread')} here`,
          ].join('\n'),
      );
    });
}
