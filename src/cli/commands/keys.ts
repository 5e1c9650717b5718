import { type Command, Option } from 'commander';
import { formatTable, left } from '../../formats/text-table';
import { Role } from '../../platform/database/generated/enums';
import { DATABASE_HELP, onDatabase } from '../on-database';

const loadKeys = (): Promise<typeof import('../../server/access/keys.js')> =>
  import('../../server/access/keys.js');

export function addKeys(program: Command): void {
  const keys = program
    .command('keys')
    .description("make, list and revoke a server's API keys")
    .addHelpText('after', `${DATABASE_HELP}\nOnce a key has been made, every request needs one.`);

  keys
    .command('create')
    .description('print a new key, which cannot be shown again')
    .argument('<name>', 'who it is for; records name their requester by it')
    .addOption(
      new Option(
        '--role <role>',
        'read looks, plan also asks for plans and changes bays, admin does all',
      )
        .choices(Object.values(Role))
        .makeOptionMandatory(),
    )
    .action(async (name: string, { role }: { role: Role }) => {
      const { createKey } = await loadKeys();
      console.log(
        await onDatabase((database) => createKey(database, name, role), { mayCreate: true }),
      );
    });

  keys
    .command('list')
    .description('list the keys, without their secrets')
    .option('--json', 'print them as JSON')
    .action(async ({ json }: { json?: true }) => {
      const items = await onDatabase((await loadKeys()).listKeys);
      const rows = items.map(({ name, role, createdAt, revokedAt }) => [
        name,
        role,
        createdAt,
        revokedAt ?? '',
      ]);
      console.log(
        json
          ? JSON.stringify({ items })
          : formatTable(['Name', 'Role', 'Made', 'Revoked'].map(left), rows),
      );
    });

  keys
    .command('revoke')
    .description('end a key at once, in every process')
    .argument('<name>')
    .action(async (name: string) => {
      const { revokeKey } = await loadKeys();
      await onDatabase((database) => revokeKey(database, name));
      console.log(`The key ${name} is revoked.`);
    });
}
