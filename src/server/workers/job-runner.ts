import { Inject, Injectable } from '@nestjs/common';
import { runComparison } from '../../comparison/run-comparison';
import type { Logger } from '../../platform/logger';
import type { Verdict } from '../../platform/queue';
import { SolverPool } from '../../platform/solver-pool';
import { LOGGER } from '../infrastructure.module';
import { JobBays } from '../jobs/job-bays';
import { type ClaimedJob, JobLifecycle, type Result } from '../jobs/job-lifecycle';
import { BayRunner } from './bay-runner';
import { type SearchEnd, Searches } from './searches';

/** Takes one job from its row to its stored result. For a yard, that is the join of its bays. */
@Injectable()
export class JobRunner {
  constructor(
    private readonly lifecycle: JobLifecycle,
    private readonly bays: JobBays,
    private readonly bayRunner: BayRunner,
    private readonly searches: Searches,
    private readonly pool: SolverPool,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async run(jobId: string): Promise<Verdict> {
    // A bay whose own entry was lost or interrupted is planned here instead.
    for (const ordinal of await this.bays.unplanned(jobId)) {
      if ((await this.bayRunner.run(jobId, ordinal)) === 'again') return 'again';
    }
    const job = await this.lifecycle.claim(jobId);
    if (!job) return 'done';

    const end: SearchEnd<Result> = job.isCancelRequested
      ? { status: 'cancelled' }
      : await this.searches.run(jobId, job.attempts, (stop) => this.perform(job, stop));
    if (end.status === 'again') {
      await this.lifecycle.handBack(jobId);
      return 'again';
    }
    await this.lifecycle.end(
      jobId,
      end.status === 'failed' ? end : { status: end.status, ...end.result },
    );
    if (end.status === 'failed') this.logger.warn({ jobId, ...end.error }, 'A job failed');
    else this.logger.info({ jobId, status: end.status }, 'A job ended');
    return 'done';
  }

  private async perform({ task, bayPlans }: ClaimedJob, stop: AbortSignal): Promise<Result> {
    if ('problem' in task) {
      const { problem } = task;
      return {
        plan: await (bayPlans.length > 0
          ? this.pool.join(problem, bayPlans)
          : this.pool.plan(problem, stop)),
      };
    }
    const report = await runComparison(task.comparison, {
      plan: (problem) => this.pool.plan(problem, stop),
      shouldStop: () => stop.aborted,
    });
    return { report };
  }
}
