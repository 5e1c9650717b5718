import { spawn } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '../database/connect';
import { systemCodeOf } from '../system-error';
import { CLUSTER_FILES, CLUSTER_FOLDER, type Installation, launchIn } from './cluster';

export interface Site extends Installation {
  folder: string;
  port: number;
}

export interface Running {
  url: string;
  exited: Promise<unknown>;
  stop(): Promise<void>;
}

const LOCK_FILE_PORT_LINE = 3;
const POLL_MS = 50;
const WRONG_PASSWORD = '28P01';
const LOG_TAIL_CHARACTERS = 500;
/** How long the database of a server that was just killed may take to notice. */
const HANDOVER_MS = 1500;

/** Runs its arguments, and interrupts them when its input closes: so even after our SIGKILL. */
const WATCHDOG = `
  exec 4<&0
  "$@" &
  server=$!
  (read -r ignored <&4; kill -INT $server) >/dev/null 2>&1 &
  wait $server`;

/** PostgreSQL's own lock file decides whether the folder is in use. */
export async function startWhenFree(site: Site): Promise<Running> {
  const { folder } = site;
  let deadline = performance.now() + HANDOVER_MS;
  for (;;) {
    const started = await tryToStart(site);
    if (started) return started;

    const log = readFileSync(join(folder, CLUSTER_FILES.log), 'utf8')
      .slice(-LOG_TAIL_CHARACTERS)
      .trim();
    const isLocked = /lock file "postmaster.pid" already exists\n.*$/.test(log);
    if (!isLocked) throw new Error(`its log ends with\n${log}`);
    if (isStopping(folder)) deadline = performance.now() + HANDOVER_MS;
    if (performance.now() > deadline) {
      throw new Error(
        'another yardplan server is using it. Stop that one, or set another DATA_DIR.',
      );
    }
    await sleep(5 * POLL_MS);
  }
}

/** The URL of the embedded database in `dataDir`, if a server is running it. */
export async function findRunning(dataDir: string): Promise<string | undefined> {
  const folder = join(dataDir, CLUSTER_FOLDER);
  try {
    const url = urlOf(folder, Number(readLockFile(folder).split('\n')[LOCK_FILE_PORT_LINE]));
    await (await connect(url)).end();
    return url;
  } catch {
    return undefined;
  }
}

function isStopping(folder: string): boolean {
  try {
    return /^stopping/m.test(readLockFile(folder));
  } catch {
    return true;
  }
}

function readLockFile(folder: string): string {
  return readFileSync(join(folder, CLUSTER_FILES.data, 'postmaster.pid'), 'utf8');
}

function urlOf(folder: string, port: number): string {
  const password = readFileSync(join(folder, CLUSTER_FILES.password), 'utf8').trim();
  return `postgresql://postgres:${password}@127.0.0.1:${port}/postgres`;
}

async function tryToStart(site: Site): Promise<Running | undefined> {
  const { folder, port } = site;
  const url = urlOf(folder, port);

  const log = openSync(join(folder, CLUSTER_FILES.log), 'a');
  const server = launchIn(folder, site, ['pipe', log, log], (path, options) => {
    const program = [join(site.binFolder, 'postgres'), '-D', join(path, CLUSTER_FILES.data)];
    const loopbackOnly = ['-h', '127.0.0.1', '-p', String(port), '-k', ''];
    // Detached, so that Ctrl-C does not reach the database before the workers have drained.
    return spawn('/bin/sh', ['-c', WATCHDOG, 'sh', ...program, ...loopbackOnly], {
      ...options,
      detached: true,
    });
  });
  closeSync(log);

  const exited = new Promise((resolve) => server.once('exit', resolve).once('error', resolve));
  const stop = async (): Promise<void> => {
    server.stdin?.destroy();
    await exited;
  };
  while (server.exitCode === null && server.signalCode === null) {
    try {
      await (await connect(url)).end();
      return { url, stop, exited };
    } catch (error) {
      if (systemCodeOf(error) === WRONG_PASSWORD) {
        await stop();
        throw error;
      }
      await sleep(POLL_MS);
    }
  }
  return undefined;
}
