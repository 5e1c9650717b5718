import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../..');

/** Its output goes to standard error, to keep the calling script's own output clean. */
export function npm(command) {
  const { status } = spawnSync(`npm ${command}`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}
