import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database';
import { type Job as JobRow, Prisma } from '../../platform/database/generated/client';
import type { BayPlan } from '../../solver/solve-bay';
import type { EventDraft } from '../events/event';
import { appendEvents } from '../events/event-log';
import { type Attempt, attemptOf, type Interruption, type StopRequest } from './attempt';
import type { JobKey } from './job-key';
import { bayPlanOfRow, comparisonOfRows, isYard, problemOfRows, type Task } from './task-rows';
import { type Ending, endJob, lockUnfinished, settleCancel } from './transitions';

export interface JobInput {
  task: Task;
  /** Of a yard, those that its bays have. Otherwise none. */
  bayPlans: BayPlan[];
}

/** The changes of a job as a whole. Those of a yard's bays are in `JobBays`. */
@Injectable()
export class JobLifecycle {
  constructor(private readonly database: Database) {}

  /** Undefined if the job has ended. One that is running is a yard, or lost its worker. */
  claim(id: string): Promise<{ job: JobRow; attempt: Attempt } | undefined> {
    return this.database.$transaction(async (transaction) => {
      const job = await lockUnfinished(transaction, id, {
        status: 'running',
        attempts: { increment: 1 },
      });
      if (!job) return undefined;
      if (!job.startedAt) await lockUnfinished(transaction, id, { startedAt: new Date() });
      if (!job.startedAt || !isYard(job)) {
        await appendEvents(transaction, [
          { type: 'job.started', subject: id, data: { attempt: job.attempts } },
        ]);
      }
      return { job, attempt: attemptOf(job, job) };
    });
  }

  async inputOf(job: JobRow): Promise<JobInput> {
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

  /** Adds to the log unless the job has ended, and keeps it from ending meanwhile. */
  async announce(id: string, events: readonly EventDraft[]): Promise<void> {
    await appendEvents(
      this.database,
      events,
      Prisma.sql`EXISTS (SELECT FROM jobs WHERE id = ${id}::uuid AND finished_at IS NULL FOR SHARE)`,
    );
  }

  async handBack(claimed: JobRow, reason: Interruption): Promise<void> {
    const { id } = claimed;
    await this.database.$transaction(async (transaction) => {
      const job = await lockUnfinished(transaction, id, {
        ...(isYard(claimed) ? {} : { status: 'queued', startedAt: null }),
        handBacks: { increment: reason === 'shutdown' ? 1 : 0 },
      });
      if (!job) return;
      await appendEvents(transaction, [{ type: 'job.handed-back', subject: id, data: { reason } }]);
      await settleCancel(transaction, job);
    });
  }

  /** Returns whether this call was the one that ended it. */
  end(id: string, ending: Ending, before?: readonly EventDraft[]): Promise<boolean> {
    return this.database.$transaction((transaction) => endJob(transaction, id, ending, before));
  }

  /** Safe to repeat. Whichever workers hold the job see its row change, and stop. */
  async requestStop(key: JobKey, request: StopRequest, actor: string): Promise<void> {
    const field = `${request}RequestedAt` as const;
    await this.database.$transaction(async (transaction) => {
      const changed = await transaction.job.updateManyAndReturn({
        where: { ...key, finishedAt: null, [field]: null },
        data: { [field]: new Date() },
      });
      for (const job of changed) {
        await appendEvents(transaction, [
          { type: `job.${request}-requested`, subject: job.id, actor },
        ]);
        await settleCancel(transaction, job);
      }
    });
  }
}
