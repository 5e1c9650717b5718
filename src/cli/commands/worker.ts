import type { Command } from 'commander';
import { loadSettings } from '../../platform/settings';
import { counted } from '../../yard/phrases';
import { runService, SERVICE_SETTINGS_HELP } from '../run-service';

const HELP = `
Settings come from the environment or from .env. The two URLs must be those of the server:${SERVICE_SETTINGS_HELP}`;

export function addWorker(program: Command): void {
  program
    .command('worker')
    .description('run workers alone, against DATABASE_URL and any REDIS_URL')
    .addHelpText('after', HELP)
    .action(async () => {
      const settings = loadSettings();
      const { startWorker } = await import('../../server/start.js');
      const threads = counted(settings.workerThreads, 'thread');
      await runService(
        () => startWorker(settings),
        ({ queueBackend }) => `yardplan is working on the ${queueBackend} queue with ${threads}`,
      );
    });
}
