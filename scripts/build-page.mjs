// Bundles web/ into dist/web, which the server serves as it is.
import { copyFileSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './lib/npm.mjs';

const page = join(root, 'dist/web');

rmSync(page, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { page: 'web/main.tsx', style: 'web/styles/index.css', icon: 'web/icon.svg' },
  outdir: join(page, 'assets'),
  loader: { '.svg': 'copy' },
  assetNames: '[name]',
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  logLevel: 'warning',
});
for (const folder of ['examples', 'web/examples'])
  cpSync(join(root, folder), join(page, 'assets/examples'), { recursive: true });
copyFileSync(join(root, 'web/index.html'), join(page, 'index.html'));
