import { EventEmitter } from 'node:events';
import type { Client } from 'pg';
import { connect } from './connect';

/** A trigger on `jobs` sends a job's id here when it ends or is asked to stop. */
const CHANNEL = 'job_changed';
const RECHECK_MS = 2000;

/**
 * Tells this process when to look at a job's row again. Notifications make that prompt. They are
 * lost while the connection is down, so every watcher is also woken at intervals.
 */
export class JobSignals {
  private readonly watchers = new EventEmitter().setMaxListeners(0);
  private listening: Promise<Client | undefined> | undefined;
  private readonly timer = setInterval(() => {
    this.listening ??= this.listen();
    for (const jobId of this.watchers.eventNames()) this.watchers.emit(jobId);
  }, RECHECK_MS);

  constructor(private readonly url: string) {
    this.listening = this.listen();
  }

  /** Runs `check` now and whenever the job may have changed, until it is true or `stop` fires. */
  async until(jobId: string, check: () => Promise<boolean>, stop: AbortSignal): Promise<boolean> {
    while (!stop.aborted) {
      // Watching begins before the check, so that a change during it is not missed.
      let wake = (): void => undefined;
      const woken = new Promise<void>((resolve) => (wake = resolve));
      this.watchers.on(jobId, wake);
      stop.addEventListener('abort', wake);
      try {
        if (await check()) return true;
        await woken;
      } finally {
        this.watchers.off(jobId, wake);
        stop.removeEventListener('abort', wake);
      }
    }
    return false;
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await (await this.listening)?.end();
  }

  private async listen(): Promise<Client | undefined> {
    let client: Client | undefined;
    try {
      client = await connect(this.url);
      client.on('notification', ({ payload }) => this.watchers.emit(payload ?? ''));
      await client.query(`LISTEN ${CHANNEL}`);
      return client.once('end', () => (this.listening = undefined));
    } catch {
      await client?.end();
      return (this.listening = undefined);
    }
  }
}
