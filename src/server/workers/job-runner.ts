import { Inject, Injectable } from '@nestjs/common';
import { runComparison } from '../../comparison/run-comparison';
import type { Job as JobRow } from '../../platform/database/generated/client';
import type { Logger } from '../../platform/logger';
import { type Controls, SolverPool } from '../../platform/solver-pool';
import { LOGGER } from '../infrastructure.module';
import type { Attempt, Interruption } from '../jobs/attempt';
import { JobBays } from '../jobs/job-bays';
import { type JobInput, JobLifecycle } from '../jobs/job-lifecycle';
import { JobReader } from '../jobs/job-reader';
import { isYard } from '../jobs/task-rows';
import type { Result } from '../jobs/transitions';
import { BayRunner } from './bay-runner';
import { type SearchEnd, Searches } from './searches';

/** Takes one job from its row to its stored result. For a yard, that is the join of its bays. */
@Injectable()
export class JobRunner {
  constructor(
    private readonly lifecycle: JobLifecycle,
    private readonly jobs: JobReader,
    private readonly bays: JobBays,
    private readonly bayRunner: BayRunner,
    private readonly searches: Searches,
    private readonly pool: SolverPool,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  /** Returns why the job must be run again, if it must. */
  async run(jobId: string): Promise<Interruption | undefined> {
    const claimed = await this.lifecycle.claim(jobId);
    if (!claimed) return undefined;

    const { job, attempt } = claimed;
    const end = isYard(job) ? await this.runYard(job, attempt) : await this.search(job, attempt);
    if (!end) return undefined;
    if (end.status === 'again') {
      await this.lifecycle.handBack(job, end.reason);
      return end.reason;
    }

    const { status } = end;
    const hasEnded = await this.searches.store(() =>
      end.status === 'failed'
        ? this.lifecycle.end(jobId, end)
        : this.lifecycle.end(jobId, { status, ...end.result }, end.events),
    );
    if (hasEnded && end.status === 'failed')
      this.logger.warn({ jobId, ...end.error }, 'A job failed');
    else if (hasEnded) this.logger.info({ jobId, status }, 'A job ended');
    return undefined;
  }

  /** A bay whose own entry was lost is planned here instead. Undefined if the job ends meanwhile. */
  private async runYard(job: JobRow, attempt: Attempt): Promise<SearchEnd<Result> | undefined> {
    for (const ordinal of await this.bays.unplanned(job.id)) {
      let reason;
      do reason = await this.bayRunner.run(job.id, ordinal);
      while (reason === 'thread-died');
      if (reason) return { status: 'again', reason };
    }
    return (await this.jobs.isUnfinished({ kind: job.kind, id: job.id }))
      ? this.search(job, attempt)
      : undefined;
  }

  private async search(job: JobRow, attempt: Attempt): Promise<SearchEnd<Result>> {
    const input = await this.lifecycle.inputOf(job);
    return this.searches.run(attempt, (controls) => this.perform(input, controls));
  }

  private async perform(
    { task, bayPlans }: JobInput,
    controls: Required<Controls>,
  ): Promise<Result> {
    if ('problem' in task) return this.pool.planTallied(task.problem, bayPlans, controls);
    const { stop } = controls;
    const report = await runComparison(task.comparison, {
      plan: (problem) => this.pool.plan(problem, { stop }),
      shouldStop: () => stop.aborted,
    });
    return { report };
  }
}
