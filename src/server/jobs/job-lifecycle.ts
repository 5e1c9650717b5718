import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database';
import type { ErrorReport } from '../../yard/errors';
import type { Plan } from '../../yard/plan';
import type { Problem } from '../../yard/problem';
import { type JobReceipt, UNFINISHED } from './job';
import { problemOfRows, rowOfPlan, rowsOfProblem } from './job-rows';

export interface ClaimedJob {
  problem: Problem;
  attempts: number;
  isCancelRequested: boolean;
}

export type Ending =
  | { status: 'succeeded'; plan: Plan }
  | { status: 'cancelled'; plan?: Plan }
  | { status: 'failed'; error: ErrorReport };

/** Every change of a job's status. Each is guarded by the status before it, so a job ends once. */
@Injectable()
export class JobLifecycle {
  constructor(private readonly database: Database) {}

  accept(problem: Problem): Promise<JobReceipt> {
    return this.database.job.create({
      data: rowsOfProblem(problem),
      select: { id: true, status: true },
    });
  }

  /** Undefined if the job has ended. One that is running was left behind by a worker that died. */
  async claim(id: string): Promise<ClaimedJob | undefined> {
    const claimed = await this.database.job.updateManyAndReturn({
      where: { id, status: { in: UNFINISHED } },
      data: { status: 'running', startedAt: new Date(), attempts: { increment: 1 } },
    });
    const job = claimed.at(0);
    if (!job) return undefined;
    const bays = await this.database.jobBay.findMany({
      where: { jobId: id },
      orderBy: { ordinal: 'asc' },
    });
    return {
      problem: problemOfRows(job, bays),
      attempts: job.attempts,
      isCancelRequested: job.cancelRequestedAt !== null,
    };
  }

  async handBack(id: string): Promise<void> {
    await this.database.job.updateMany({
      where: { id, status: 'running' },
      data: { status: 'queued', startedAt: null },
    });
  }

  async end(id: string, ending: Ending): Promise<void> {
    const { plan, error } = { plan: undefined, error: undefined, ...ending };
    await this.database.$transaction(async (transaction) => {
      const { count } = await transaction.job.updateMany({
        where: { id, status: { in: UNFINISHED } },
        data: {
          status: ending.status,
          finishedAt: new Date(),
          errorCode: error?.code,
          errorMessage: error?.message,
        },
      });
      if (count > 0 && plan) await transaction.plan.createMany({ data: rowOfPlan(id, plan) });
    });
  }

  /** Ends a queued job at once. A running one is ended by its worker, which holds its best plan. */
  async requestCancel(id: string): Promise<void> {
    const now = new Date();
    await this.database.$transaction([
      this.database.job.updateMany({
        where: { id, status: { in: UNFINISHED }, cancelRequestedAt: null },
        data: { cancelRequestedAt: now },
      }),
      this.database.job.updateMany({
        where: { id, status: 'queued' },
        data: { status: 'cancelled', finishedAt: now },
      }),
    ]);
  }
}
