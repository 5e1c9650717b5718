import { open } from 'node:fs/promises';
import type { Command } from 'commander';
import { loadSettings } from '../../platform/settings';
import { DATABASE_HELP } from '../on-database';

export function addRestore(program: Command): void {
  program
    .command('restore')
    .description('load a backup into a database that has not been used')
    .argument('<file>', 'from "yardplan backup", of this version or an earlier one')
    .addHelpText('after', DATABASE_HELP)
    .action(async (file: string) => {
      const settings = loadSettings();
      const { withPostgres } = await import('../../platform/database/open-database.js');
      const { restore } = await import('../../platform/database/restore.js');
      const input = (await open(file)).createReadStream();
      await withPostgres(settings, (url) => restore(url, input));
      console.log('The backup is restored. "yardplan audit" checks it.');
    });
}
