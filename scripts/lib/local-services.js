// Real yardplan, PostgreSQL and Redis processes on loopback, for the demo, tests and benchmarks.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { chownSync, mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const { startEmbeddedPostgres } = require('../../dist/platform/embedded-postgres/start');
const { freePort } = require('../../dist/platform/free-port');
const { SETTING_NAMES } = require('../../dist/platform/settings');
const { copyCluster } = require('./cluster-template');

const YARDPLAN = join(__dirname, '../../bin/yardplan.js');
const DEFAULT_DATA_DIR = 'yardplan-data';
const STOP_TIMEOUT_MS = 30_000;
/**
 * V8 spends spare cores on optimising Prisma's WebAssembly and on collecting garbage. A test run
 * has none to spare, and these flags save it a quarter of the cost of each start.
 */
const THRIFTY_NODE = ['--wasm-tiering-budget=2000000000', '--single-threaded-gc'];

/** Owns a scratch folder and the processes started in it. `close` removes them all. */
class LocalServices {
  folder = mkdtempSync(join(tmpdir(), 'yardplan-'));
  #stops = [];
  #template;
  #nodePath;
  #user;

  /**
   * Under Jest, which names a template, each new database is a copy of it that never syncs to disk,
   * and Node is tuned to be thrifty. Elsewhere, or with `template: null`, all is as a user has it.
   * Root may name the `user` that runs the programs, as a `uid` and a `gid`.
   */
  constructor({
    template = process.env.YARDPLAN_CLUSTER_TEMPLATE,
    node = process.execPath,
    user,
  } = {}) {
    this.#nodePath = node;
    this.#template = template;
    this.#user = user;
    if (user) chownSync(this.folder, user.uid, user.gid);
  }

  static async use(work) {
    const services = new LocalServices();
    try {
      return await work(services);
    } finally {
      await services.close();
    }
  }

  /** `backend` is "postgresql" for the set-up with nothing set, or "redis" for separate servers. */
  async settingsFor(backend) {
    if (backend === 'postgresql') return { DATA_DIR: join(this.folder, 'data') };
    return { DATABASE_URL: (await this.postgres()).url, REDIS_URL: (await this.redis()).url };
  }

  /** Like `settingsFor`, but with a database that several processes can share. */
  async sharedSettingsFor(backend) {
    if (backend === 'redis') return this.settingsFor(backend);
    return { DATABASE_URL: (await this.postgres()).url };
  }

  /** After `signal` has brought it down, it starts again on the same port. */
  async postgres() {
    const dataDir = mkdtempSync(join(this.folder, 'postgres-'));
    this.#prepare(dataDir);
    const postgres = await startEmbeddedPostgres(dataDir);
    this.#stops.push(postgres.stop);
    const pid = () =>
      Number.parseInt(readFileSync(join(dataDir, 'postgres/data/postmaster.pid'), 'utf8'));
    return { ...postgres, signal: (name) => process.kill(pid(), name) };
  }

  async redis({ port, flags = [] } = {}) {
    port ??= await freePort();
    const address = ['--bind', '127.0.0.1', '--port', String(port)];
    const redis = this.#spawn('redis-server', [...address, '--save', '', ...flags]);
    await redis.waitForOutput(/Ready to accept connections/);
    return { ...redis, port, url: `redis://127.0.0.1:${port}` };
  }

  async server(settings = {}, program = YARDPLAN) {
    if (!settings.DATABASE_URL) this.#prepare(settings.DATA_DIR || DEFAULT_DATA_DIR);
    const server = this.#node([program, 'serve'], { PORT: '0', ...settings });
    const [, url] = await server.waitForOutput(/listening on (\S+)\n/);
    return { ...server, url };
  }

  async worker(settings) {
    const worker = this.#node([YARDPLAN, 'worker'], settings);
    await worker.waitForOutput(/is working/);
    return worker;
  }

  /** Runs a yardplan command to its end. */
  async run(args, options) {
    const command = this.start(args, options);
    return { status: await command.exited, ...command.output };
  }

  /** Starts a yardplan command. `through` is a command line that runs its further arguments. */
  start(args, { settings = {}, input = '', through = [] } = {}) {
    return this.#node([YARDPLAN, ...args], settings, input, through);
  }

  async close() {
    for (const stop of this.#stops.splice(0).reverse()) await stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  #prepare(dataDir) {
    if (this.#template) copyCluster(this.#template, resolve(this.folder, dataDir));
  }

  #node(args, settings, input, through = []) {
    const flags = this.#template ? THRIFTY_NODE : [];
    const [program, ...rest] = [...through, this.#nodePath, ...flags, ...args];
    return this.#spawn(program, rest, settings, input);
  }

  #spawn(program, args, settings = {}, input = '') {
    // The caller's own settings and .env must not lead a scratch server to real data.
    const inherited = Object.entries(process.env).filter(([name]) => !SETTING_NAMES.includes(name));
    const env = { ...Object.fromEntries(inherited), ...settings };
    const child = spawn(program, args, { cwd: this.folder, env, ...this.#user });
    child.stdin.on('error', () => {}).end(input);

    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    }
    const exited = once(child, 'close').then(([status]) => status);
    const stop = (signal = 'SIGTERM') => {
      child.kill(signal);
      const lastResort = setTimeout(() => child.kill('SIGKILL'), STOP_TIMEOUT_MS);
      return exited.catch(() => null).finally(() => clearTimeout(lastResort));
    };
    const waitForOutput = (pattern) =>
      new Promise((resolve, reject) => {
        child.stdout.on('data', () => {
          const match = pattern.exec(output.stdout);
          if (match) resolve(match);
        });
        exited.then(
          () => reject(new Error(`${program} ended:\n${output.stdout}${output.stderr}`)),
          reject,
        );
      });
    this.#stops.push(stop);
    return { pid: child.pid, output, exited, stop, waitForOutput };
  }
}

module.exports = { LocalServices };
