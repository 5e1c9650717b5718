import { Injectable } from '@nestjs/common';
import type { ComparisonReport } from '../../comparison/report';
import { Database } from '../../platform/database/database';
import type { Job as JobRow } from '../../platform/database/generated/client';
import type { ErrorReport } from '../../yard/errors';
import type { Plan } from '../../yard/plan';
import { type JobKey, type JobReceipt, UNFINISHED } from './job';
import {
  asJson,
  comparisonOfRows,
  problemOfRows,
  rowOfPlan,
  rowsOfTask,
  type Task,
} from './job-rows';

export interface ClaimedJob {
  task: Task;
  attempts: number;
  isCancelRequested: boolean;
}

export interface Result {
  plan?: Plan;
  report?: ComparisonReport;
}

export interface Ending extends Result {
  status: 'succeeded' | 'cancelled' | 'failed';
  error?: ErrorReport;
}

/** Every change of a job's status. Each is guarded by the status before it, so a job ends once. */
@Injectable()
export class JobLifecycle {
  constructor(private readonly database: Database) {}

  accept(task: Task): Promise<JobReceipt> {
    return this.database.job.create({
      data: rowsOfTask(task),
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
    return {
      task: await this.taskOf(job),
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

  async end(id: string, { status, plan, report, error }: Ending): Promise<void> {
    await this.database.$transaction(async (transaction) => {
      const { count } = await transaction.job.updateMany({
        where: { id, status: { in: UNFINISHED } },
        data: {
          status,
          finishedAt: new Date(),
          errorCode: error?.code,
          errorMessage: error?.message,
        },
      });
      if (count === 0) return;
      if (report)
        await transaction.comparison.updateMany({
          where: { jobId: id },
          data: { report: asJson(report) },
        });
      if (plan) await transaction.plan.createMany({ data: rowOfPlan(id, plan) });
    });
  }

  /** Ends a queued job at once. A running one is ended by its worker, which holds its best plan. */
  async requestCancel(key: JobKey): Promise<void> {
    const now = new Date();
    await this.database.$transaction([
      this.database.job.updateMany({
        where: { ...key, status: { in: UNFINISHED }, cancelRequestedAt: null },
        data: { cancelRequestedAt: now },
      }),
      this.database.job.updateMany({
        where: { ...key, status: 'queued' },
        data: { status: 'cancelled', finishedAt: now },
      }),
    ]);
  }

  private async taskOf(job: JobRow): Promise<Task> {
    const where = { jobId: job.id };
    if (job.kind === 'comparison') {
      return {
        comparison: comparisonOfRows(
          job,
          await this.database.comparison.findUniqueOrThrow({ where }),
        ),
      };
    }
    return {
      problem: problemOfRows(
        job,
        await this.database.jobBay.findMany({ where, orderBy: { ordinal: 'asc' } }),
      ),
    };
  }
}
