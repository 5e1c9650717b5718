// npm runs this after installing, and before packing. To pack a fresh clone, it has to install too.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './lib/npm.mjs';

if (!existsSync(join(root, 'node_modules/prisma')))
  npm('ci --include=dev --ignore-scripts --no-dry-run --no-global');
npm('run build');
