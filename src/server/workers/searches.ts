import { setTimeout as sleep } from 'node:timers/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database';
import { Signals } from '../../platform/database/signals';
import type { Logger } from '../../platform/logger';
import type { Controls } from '../../platform/solver-pool';
import { type ErrorReport, messageOf, reportOf, YardplanError } from '../../yard/errors';
import type { EventDraft } from '../events/event';
import { LOGGER } from '../infrastructure.module';
import type { Attempt, Interruption, StopRequest } from '../jobs/attempt';
import { JobLifecycle } from '../jobs/job-lifecycle';
import { JobReader } from '../jobs/job-reader';
import { Improvements } from './improvements';

const MOST_THREAD_DEATHS = 3;
/** Higher, since a job is seldom to blame when a whole process goes. */
const MOST_LOST_WORKERS = 10;
const RETRY_MS = 1000;
const FIRST_LOOK_MS = 150;

type StopReason = StopRequest | 'shutdown';

export type SearchEnd<Result> =
  | { status: 'succeeded' | 'cancelled'; result?: Result; events: EventDraft[] }
  | { status: 'failed'; error: ErrorReport }
  | { status: 'again'; reason: Interruption };

/** The searches that this process is running, and what stops them: a request, or a shutdown. */
@Injectable()
export class Searches {
  private readonly running = new Set<AbortController>();
  private isShuttingDown = false;

  constructor(
    private readonly database: Database,
    private readonly jobs: JobReader,
    private readonly lifecycle: JobLifecycle,
    private readonly signals: Signals,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async run<Result>(
    attempt: Attempt,
    search: (controls: Required<Controls>) => Promise<Result>,
  ): Promise<SearchEnd<Result>> {
    const { jobId, failuresBefore, stopRequest } = attempt;
    if (this.isShuttingDown) return { status: 'again', reason: 'shutdown' };
    if (failuresBefore >= MOST_LOST_WORKERS) {
      return failure(
        `The job lost its worker ${failuresBefore} times. It may need more memory than a worker has.`,
      );
    }

    const control = new AbortController();
    const stoppedFor = (reason: StopReason): boolean => control.signal.reason === reason;
    const improvements = new Improvements(jobId, (events) =>
      this.lifecycle.announce(jobId, events),
    );
    this.running.add(control);
    if (stopRequest) control.abort(stopRequest);
    void this.stopWhenAsked(jobId, control);

    const [outcome] = await Promise.allSettled([
      search({ stop: control.signal, onImprovement: improvements.add }),
    ]);
    this.running.delete(control);
    control.abort();
    const events = await improvements.close();

    if (stoppedFor('shutdown')) return { status: 'again', reason: 'shutdown' };
    const status = stoppedFor('cancel') ? 'cancelled' : 'succeeded';
    if (outcome.status === 'fulfilled') return { status, result: outcome.value, events };
    return status === 'cancelled' ? { status, events } : this.afterError(attempt, outcome.reason);
  }

  /** Keeps a result that may have taken minutes to find until the database is back to store it. */
  async store<Stored>(write: () => Promise<Stored>): Promise<Stored> {
    for (let failures = 0; ;) {
      try {
        return await write();
      } catch (error) {
        // The pool can still hold a connection or two from before an outage.
        if (await this.database.isReachable()) failures++;
        if (failures === 3 || this.isShuttingDown) throw error;
        await sleep(RETRY_MS);
      }
    }
  }

  /** A search that is cut short is not what was asked for, so another worker starts it afresh. */
  handBackAll(): void {
    this.isShuttingDown = true;
    for (const control of this.running) control.abort('shutdown' satisfies StopReason);
  }

  private async stopWhenAsked(jobId: string, control: AbortController): Promise<void> {
    const isAsked = async (): Promise<boolean> => {
      // The search goes on while the database is away.
      const request = await this.jobs.stopRequestOf(jobId).catch(() => undefined);
      if (request) control.abort(request);
      return request !== undefined;
    };
    // The claim has just read the row, and many searches are over by then.
    await sleep(FIRST_LOOK_MS);
    await this.signals.until(`job_changed ${jobId}`, isAsked, control.signal);
  }

  private afterError({ jobId, failuresBefore }: Attempt, err: unknown): SearchEnd<never> {
    if (err instanceof YardplanError) return { status: 'failed', error: reportOf(err) };
    this.logger.error({ jobId, err }, "A job's thread died");
    if (failuresBefore + 1 < MOST_THREAD_DEATHS) return { status: 'again', reason: 'thread-died' };
    return failure(`The job's thread died on attempt ${failuresBefore + 1}: ${messageOf(err)}`);
  }
}

function failure(message: string): SearchEnd<never> {
  return { status: 'failed', error: { code: 'internal-error', message } };
}
