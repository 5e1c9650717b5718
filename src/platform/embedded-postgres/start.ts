import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, YardplanError } from '../../yard/errors';
import { freePort } from '../free-port';
import { invalidSettings } from '../settings';
import { accountFor } from './account';
import { prepareBinaries } from './binaries';
import { CLUSTER_FOLDER, ensureCluster } from './cluster';
import { type Running, type Site, startWhenFree } from './server-process';

export type EmbeddedPostgres = Pick<Running, 'url' | 'stop'>;

const RESTART_DELAY_MS = 1000;

/** Starts PostgreSQL on loopback, with its files in `dataDir`, and again whenever it goes down. */
export async function startEmbeddedPostgres(
  dataDir: string,
  onTrouble?: (message: string) => void,
): Promise<EmbeddedPostgres> {
  try {
    const folder = join(dataDir, CLUSTER_FOLDER);
    mkdirSync(dataDir, { recursive: true });
    const account = accountFor(folder);
    const installation = { account, binFolder: prepareBinaries(dataDir, account) };
    ensureCluster(folder, installation);
    const site = { ...installation, folder, port: await freePort() };
    return keepRunning(await startWhenFree(site), site, onTrouble);
  } catch (error) {
    if (error instanceof YardplanError) throw error;
    throw invalidSettings(
      `The embedded database cannot start in DATA_DIR ${dataDir}: ${messageOf(error)}`,
    );
  }
}

function keepRunning(
  first: Running,
  site: Site,
  onTrouble?: (message: string) => void,
): EmbeddedPostgres {
  let current = first;
  const stopping = new AbortController();
  const stopRequested = once(stopping.signal, 'abort');
  const supervised = (async (): Promise<void> => {
    for (;;) {
      await Promise.race([
        current.exited.then(() => sleep(RESTART_DELAY_MS, undefined, { ref: false })),
        stopRequested,
      ]);
      if (stopping.signal.aborted) return current.stop();
      onTrouble?.('The embedded database is down, and is being started again');
      current = await startWhenFree(site).catch((error: unknown) => {
        onTrouble?.(`The embedded database cannot start: ${messageOf(error)}`);
        return current;
      });
    }
  })();
  return {
    url: first.url,
    stop(): Promise<void> {
      stopping.abort();
      return supervised;
    },
  };
}
