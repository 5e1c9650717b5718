// Installs yardplan as users do, from the tarball and from a git URL, and has each serve a plan and the page under
// the Dockerfile's Node. That Node is conda-forge's, through micromamba, unless the argument names a program.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LocalServices } from './lib/local-services.js';
import { root } from './lib/npm.mjs';

const NOBODY = { uid: 65534, gid: 65534 };

const [, major] = /^FROM node:(\d+)/m.exec(readFileSync(join(root, 'Dockerfile'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'yardplan-package-'));
const run = (program, args, cwd) => execFileSync(program, args, { cwd, stdio: ['ignore', 2, 2] });

function installNode() {
  const prefix = join(folder, 'runtime');
  const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${major}`];
  try {
    run('micromamba', ['create', '--yes', '--quiet', '--prefix', prefix, ...source]);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    throw new Error(`Install micromamba, or name a Node ${major}: npm run check:package -- PATH`, {
      cause: error,
    });
  }
  return join(prefix, 'bin/node');
}

function packTarball() {
  run('npm', ['pack', '--loglevel=warn', '--pack-destination', folder], root);
  const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return join(folder, `${name}-${version}.tgz`);
}

/** A repository of its own, so that it holds uncommitted work too, as the tarball does. */
function commitWorkTree() {
  const repository = join(folder, 'yardplan.git');
  const author = ['-c', 'user.name=yardplan', '-c', 'user.email=yardplan@localhost'];
  const git = (...args) => run('git', [...author, '--git-dir', repository, ...args], root);
  run('git', ['init', '--quiet', '--bare', '--initial-branch=main', repository]);
  git('--work-tree', root, 'add', '--all');
  git('--work-tree', root, 'commit', '--quiet', '--no-gpg-sign', '--message', 'Work tree');
  return `git+${pathToFileURL(repository)}`;
}

function install(...args) {
  const project = mkdtempSync(join(folder, 'project-'));
  chmodSync(project, 0o755);
  writeFileSync(join(project, 'package.json'), '{}');
  run('npm', ['install', '--no-audit', '--no-fund', ...args], project);
  return join(project, 'node_modules/yardplan');
}

async function checkServing(installed, node, user) {
  const services = new LocalServices({ template: null, node, user });
  try {
    const server = await services.server({}, join(installed, 'bin/yardplan.js'));
    const body = readFileSync(join(installed, 'examples/bay.json'));
    const receipt = await fetch(`${server.url}/v1/plans`, { method: 'POST', body });
    assert.equal(receipt.status, 202);
    const { id } = await receipt.json();
    const job = await (await fetch(`${server.url}/v1/plans/${id}?wait=60`)).json();
    assert.equal(job.status, 'succeeded', server.output.stderr);
    assert.equal(job.metrics.retrievals, 12);
    const page = await (await fetch(server.url)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], server.url));
    assert.match(script.headers.get('content-type'), /javascript/);
    assert.equal(await server.stop(), 0, server.output.stderr);
  } finally {
    await services.close();
  }
}

try {
  chmodSync(folder, 0o755);
  const node = process.argv[2] ? resolve(process.argv[2]) : installNode();
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  assert.match(version, new RegExp(`^v${major}\\.`));

  const installs = {
    'the tarball': install('--ignore-scripts', packTarball()),
    'a git URL': install(commitWorkTree()),
  };
  const users =
    process.getuid() === 0 ? { root: undefined, nobody: NOBODY } : { 'this user': undefined };
  for (const [source, installed] of Object.entries(installs)) {
    for (const [name, user] of Object.entries(users)) {
      await checkServing(installed, node, user);
      console.log(`From ${source}, as ${name}: served a plan and the page under Node ${version}.`);
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
