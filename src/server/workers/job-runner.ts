import { Inject, Injectable } from '@nestjs/common';
import { runComparison } from '../../comparison/run-comparison';
import type { Logger } from '../../platform/logger';
import { type Controls, SolverPool } from '../../platform/solver-pool';
import { LOGGER } from '../infrastructure.module';
import type { Attempt, Interruption } from '../jobs/attempt';
import { JobBays } from '../jobs/job-bays';
import { type JobInput, JobLifecycle } from '../jobs/job-lifecycle';
import { isYard } from '../jobs/task-rows';
import type { Result } from '../jobs/transitions';
import { BayRunner } from './bay-runner';
import { type SearchEnd, Searches } from './searches';
import { type Turn, WITHIN_TURN } from './turns';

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

  /** Returns why the job must be run again, if it must. */
  async run(jobId: string, turn: Turn): Promise<Interruption | undefined> {
    const input = await this.lifecycle.inputOf(jobId);
    if (!input) return undefined;
    if (!(await turn.take())) return 'busy';
    const { job, bayPlans } = input;
    const attempt = await this.lifecycle.claim(job);
    if (!attempt) return undefined;

    const lacksBays = isYard(job) && bayPlans.length < job.bayCount;
    const end = await (lacksBays ? this.runYard(jobId, attempt) : this.search(input, attempt));
    turn.end();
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
  private async runYard(jobId: string, attempt: Attempt): Promise<SearchEnd<Result> | undefined> {
    for (const ordinal of await this.bays.unplanned(jobId)) {
      let reason;
      do reason = await this.bayRunner.run(jobId, ordinal, WITHIN_TURN);
      while (reason === 'thread-died');
      if (reason) return { status: 'again', reason };
    }
    const input = await this.lifecycle.inputOf(jobId);
    return input && this.search(input, attempt);
  }

  private search(input: JobInput, attempt: Attempt): Promise<SearchEnd<Result>> {
    return this.searches.run(attempt, (controls) => this.perform(input, controls));
  }

  private async perform(
    { task, bayPlans }: JobInput,
    controls: Required<Controls>,
  ): Promise<Result> {
    if ('problem' in task) {
      const bayEngines = bayPlans.map(({ engineVersion }) => engineVersion);
      return { ...(await this.pool.planTallied(task.problem, bayPlans, controls)), bayEngines };
    }
    const { stop } = controls;
    const report = await runComparison(task.comparison, {
      plan: (problem) => this.pool.plan(problem, { stop }),
      shouldStop: () => stop.aborted,
    });
    return { report };
  }
}
