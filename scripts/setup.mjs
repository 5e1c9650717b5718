// Installs and builds whatever is missing or out of date, so that every npm script works in a
// fresh clone. It can use nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

function modified(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function npm(command) {
  // Its output goes to stderr, to keep the calling script's own output clean.
  const { status } = spawnSync(`npm ${command}`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

const sources = readdirSync(join(root, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'))
  .map((path) => join('src', path))
  .concat('prisma/schema.prisma', 'tsconfig.json');

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  // This builds too, through the prepare script.
  npm('ci --include=dev');
}
const builtAt = modified('dist/index.js');
if (sources.some((path) => modified(path) > builtAt)) npm('run build');
