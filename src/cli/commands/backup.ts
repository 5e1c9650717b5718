import { once } from 'node:events';
import { createWriteStream, renameSync, rmSync } from 'node:fs';
import type { Command } from 'commander';
import { loadSettings } from '../../platform/settings';
import { DATABASE_HELP } from '../on-database';

export function addBackup(program: Command): void {
  program
    .command('backup')
    .description("save a server's jobs, plans, bays, keys and events to a file")
    .argument('<file>', 'where to write it, such as yardplan.backup')
    .addHelpText('after', DATABASE_HELP)
    .action(async (file: string) => {
      const settings = loadSettings();
      const { checkExists, withPostgres } =
        await import('../../platform/database/open-database.js');
      const { backUp } = await import('../../platform/database/backup.js');
      checkExists(settings);
      // A backup that fails must not replace the last good one.
      const draft = `${file}.${process.pid}.part`;
      try {
        const output = createWriteStream(draft, { mode: 0o600, flush: true });
        await once(output, 'ready');
        await withPostgres(settings, (url) => backUp(url, output));
        renameSync(draft, file);
      } finally {
        rmSync(draft, { force: true });
      }
      console.log(`The backup is in ${file}.`);
    });
}
