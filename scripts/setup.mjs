// Installs and builds whatever is missing or out of date, so that every npm script works in a
// fresh clone. It can use nothing but Node itself.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './lib/npm.mjs';

function modified(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function filesIn(folder) {
  return readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path));
}

const sources = filesIn('src')
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'))
  .concat(filesIn('web'), filesIn('examples'), 'prisma/schema.prisma', 'tsconfig.json');

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  // This builds too, through the prepare script.
  npm('ci --include=dev');
}
const builtAt = Math.min(modified('dist/index.js'), modified('dist/web/index.html'));
if (sources.some((path) => modified(path) > builtAt)) npm('run build');
