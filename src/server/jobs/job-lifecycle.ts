import { Injectable } from '@nestjs/common';
import type { ComparisonReport } from '../../comparison/report';
import { Database } from '../../platform/database/database';
import type { Job as JobRow } from '../../platform/database/generated/client';
import type { BayPlan } from '../../solver/solve-bay';
import type { ErrorReport } from '../../yard/errors';
import type { Plan } from '../../yard/plan';
import { type JobKey, type JobReceipt, UNFINISHED } from './job';
import { IS_YARD } from './job-bays';
import {
  asJson,
  bayPlanOfRow,
  comparisonOfRows,
  problemOfRows,
  rowOfPlan,
  rowsOfTask,
  type Task,
} from './job-rows';

export interface ClaimedJob {
  task: Task;
  /** Of a yard, all its bays'. Otherwise none. */
  bayPlans: BayPlan[];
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

  async markRunning(id: string): Promise<void> {
    await this.database.job.updateMany({
      where: { id, status: 'queued' },
      data: { status: 'running', startedAt: new Date() },
    });
  }

  /** Undefined if the job has ended. One that is running is a yard, or lost its worker. */
  async claim(id: string): Promise<ClaimedJob | undefined> {
    await this.markRunning(id);
    const claimed = await this.database.job.updateManyAndReturn({
      where: { id, status: { in: UNFINISHED } },
      data: { attempts: { increment: 1 } },
    });
    const job = claimed.at(0);
    if (!job) return undefined;
    return {
      ...(await this.inputOf(job)),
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

  /** Ends a queued job or a yard at once. Any other is ended by its worker, with its best result. */
  async requestCancel(key: JobKey): Promise<void> {
    const now = new Date();
    await this.database.$transaction([
      this.database.job.updateMany({
        where: { ...key, status: { in: UNFINISHED }, cancelRequestedAt: null },
        data: { cancelRequestedAt: now },
      }),
      this.database.job.updateMany({
        where: { ...key, OR: [{ status: 'queued' }, { status: 'running', ...IS_YARD }] },
        data: { status: 'cancelled', finishedAt: now },
      }),
    ]);
  }

  private async inputOf(job: JobRow): Promise<Pick<ClaimedJob, 'task' | 'bayPlans'>> {
    const where = { jobId: job.id };
    if (job.kind === 'comparison') {
      const row = await this.database.comparison.findUniqueOrThrow({ where });
      return { task: { comparison: comparisonOfRows(job, row) }, bayPlans: [] };
    }
    const rows = await this.database.jobBay.findMany({ where, orderBy: { ordinal: 'asc' } });
    return {
      task: { problem: problemOfRows(job, rows) },
      bayPlans: rows.flatMap((row) => bayPlanOfRow(row) ?? []),
    };
  }
}
