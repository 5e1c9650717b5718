import { Inject, Injectable } from '@nestjs/common';
import { runComparison } from '../../comparison/run-comparison';
import { JobSignals } from '../../platform/database/job-signals';
import type { Logger } from '../../platform/logger';
import { SolverPool } from '../../platform/solver-pool';
import { messageOf, reportOf, YardplanError } from '../../yard/errors';
import { LOGGER } from '../infrastructure.module';
import { type ClaimedJob, type Ending, JobLifecycle, type Result } from '../jobs/job-lifecycle';
import { JobReader } from '../jobs/job-reader';
import type { Task } from '../jobs/job-rows';

const MOST_ATTEMPTS = 3;

type StopReason = 'cancelled' | 'shutting-down';

/** Takes one job from its row to its stored result. */
@Injectable()
export class JobRunner {
  private readonly searches = new Set<AbortController>();
  private isShuttingDown = false;

  constructor(
    private readonly lifecycle: JobLifecycle,
    private readonly jobs: JobReader,
    private readonly signals: JobSignals,
    private readonly pool: SolverPool,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async run(jobId: string): Promise<'done' | 'again'> {
    const job = await this.lifecycle.claim(jobId);
    if (!job) return 'done';

    const ending = await this.search(jobId, job);
    if (!ending) {
      await this.lifecycle.handBack(jobId);
      return 'again';
    }
    await this.lifecycle.end(jobId, ending);
    if (ending.status === 'failed') this.logger.warn({ jobId, ...ending.error }, 'A job failed');
    else this.logger.info({ jobId, status: ending.status }, 'A job ended');
    return 'done';
  }

  /** A search that is cut short is not what was asked for, so another worker starts it afresh. */
  handBackAll(): void {
    this.isShuttingDown = true;
    for (const search of this.searches) search.abort('shutting-down' satisfies StopReason);
  }

  /** Undefined if the job should run again. */
  private async search(jobId: string, job: ClaimedJob): Promise<Ending | undefined> {
    if (job.isCancelRequested) return { status: 'cancelled' };
    if (this.isShuttingDown) return undefined;

    const search = new AbortController();
    const stoppedFor = (reason: StopReason): boolean => search.signal.reason === reason;
    this.searches.add(search);
    void this.stopOnCancel(jobId, search);
    try {
      const result = await this.perform(job.task, search.signal);
      if (stoppedFor('shutting-down')) return undefined;
      return { status: stoppedFor('cancelled') ? 'cancelled' : 'succeeded', ...result };
    } catch (error) {
      if (stoppedFor('shutting-down')) return undefined;
      return stoppedFor('cancelled') ? { status: 'cancelled' } : this.failure(jobId, job, error);
    } finally {
      this.searches.delete(search);
      search.abort();
    }
  }

  private async perform(task: Task, stop: AbortSignal): Promise<Result> {
    if ('problem' in task) return { plan: await this.pool.plan(task.problem, stop) };
    const report = await runComparison(task.comparison, {
      plan: (problem) => this.pool.plan(problem, stop),
      shouldStop: () => stop.aborted,
    });
    return { report };
  }

  private async stopOnCancel(jobId: string, search: AbortController): Promise<void> {
    // The search goes on while the database is away.
    const isRequested = (): Promise<boolean> =>
      this.jobs.isCancelRequested(jobId).catch(() => false);
    if (await this.signals.until(jobId, isRequested, search.signal)) {
      search.abort('cancelled' satisfies StopReason);
    }
  }

  private failure(jobId: string, { attempts }: ClaimedJob, err: unknown): Ending | undefined {
    if (err instanceof YardplanError) return { status: 'failed', error: reportOf(err) };
    this.logger.error({ jobId, err }, "A job's thread died");
    if (attempts < MOST_ATTEMPTS) return undefined;
    const message = `The job's thread died on attempt ${attempts}: ${messageOf(err)}`;
    return { status: 'failed', error: { code: 'internal-error', message } };
  }
}
