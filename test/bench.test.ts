import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LocalServices } from '../scripts/lib/local-services';
import { ROOT } from './support/api';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const { scripts } = JSON.parse(read('package.json'));

let services;
beforeEach(() => (services = new LocalServices()));
afterEach(() => services.close());

/** Runs the page's `npm run` line in a copy, since tuning rewrites source files. Of two flags, the last wins. */
function runAsWritten(page, script, flags = '') {
  const [, args] = new RegExp(`^npm run ${script} -- (.*)`, 'm').exec(read(page));
  const program = scripts[script].split(' && ').at(-1);
  const { folder } = services;
  cpSync(join(ROOT, 'bench'), join(folder, 'bench'), { recursive: true });
  for (const name of ['dist', 'scripts', 'test', 'node_modules'])
    symlinkSync(join(ROOT, name), join(folder, name));
  const command = `${program} ${args} ${flags}`;
  return execFileSync('bash', ['-c', command], { cwd: folder, encoding: 'utf8' });
}

test("the manual's benchmark compares a plan with the best known", () => {
  const data = join(services.folder, 'DATA');
  mkdirSync(join(data, 'firmino'), { recursive: true });
  writeFileSync(
    join(data, 'firmino/a'),
    '{ "bays": [{ "maxTiers": 3, "stacks": [[1, 2, 3], []] }] }',
  );
  writeFileSync(
    join(data, 'firmino-best.csv'),
    'file,class,best_restricted_seconds\na,small,287.04',
  );
  expect(runAsWritten('docs/benchmarks.md', 'bench')).toMatch(
    /\| restricted +\| 1000 +\| 143.5 +\| 0.5000 /,
  );
});

test("the manual's tuning writes its part's source", () => {
  const beam = join(services.folder, 'src/solver/beam');
  mkdirSync(beam, { recursive: true });
  expect(runAsWritten('docs/methods.md', 'tune', '--effort 0.005')).toMatch(
    /^unrestricted hoist: gains \S+ ± \S+, (kept|dropped)\n$/,
  );
  expect(readFileSync(join(beam, 'tuned-weights.ts'), 'utf8')).toContain('export const');
});
