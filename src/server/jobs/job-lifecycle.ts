import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database';
import { type Job as JobRow, Prisma } from '../../platform/database/generated/client';
import type { EventDraft } from '../events/event';
import { appendEvents } from '../events/event-log';
import {
  type Attempt,
  attemptOf,
  type Interruption,
  type StopRequest,
  type StopTimes,
} from './attempt';
import type { JobKey } from './job-key';
import {
  bayPlanOfRow,
  comparisonOfRows,
  isYard,
  problemOfRows,
  type StoredBayPlan,
  type Task,
} from './task-rows';
import { type Ending, endJob, lockUnfinished, settleCancel } from './transitions';

export interface JobInput {
  job: JobRow;
  task: Task;
  /** Of a yard, those that its bays have. Otherwise none. */
  bayPlans: StoredBayPlan[];
}

/** The changes of a job as a whole. Those of a yard's bays are in `JobBays`. */
@Injectable()
export class JobLifecycle {
  constructor(private readonly database: Database) {}

  /** Undefined if the job has ended. */
  async inputOf(jobId: string): Promise<JobInput | undefined> {
    const job = await this.database.job.findUnique({ where: { id: jobId, finishedAt: null } });
    if (!job) return undefined;
    const where = { jobId };
    if (job.kind === 'comparison') {
      const row = await this.database.comparison.findUniqueOrThrow({ where });
      return { job, task: { comparison: comparisonOfRows(job, row) }, bayPlans: [] };
    }
    const rows = await this.database.jobBay.findMany({ where, orderBy: { ordinal: 'asc' } });
    return {
      job,
      task: { problem: problemOfRows(job, rows) },
      bayPlans: rows.flatMap((row) => bayPlanOfRow(row) ?? []),
    };
  }

  /**
   * Undefined if the job has ended. One that is running is a yard, which began with its first bay,
   * or has lost its worker. It is one statement, since a thread idles meanwhile.
   */
  async claim(job: JobRow): Promise<Attempt | undefined> {
    const now = new Date();
    const claimed = await this.database.$queryRaw<
      (StopTimes & Pick<JobRow, 'id' | 'attempts' | 'handBacks'>)[]
    >`
      WITH job AS (
        UPDATE jobs SET status = 'running', attempts = attempts + 1, started_at = coalesce(started_at, ${now})
        WHERE id = ${job.id}::uuid AND finished_at IS NULL RETURNING *
      ), announced AS (
        INSERT INTO event_drafts (type, subject, data)
        SELECT 'job.started', id, ('{"attempt":' || attempts || '}')::json FROM job
        WHERE started_at = ${now} OR NOT ${isYard(job)}
      )
      SELECT id, attempts, hand_backs AS "handBacks", finished_at AS "finishedAt",
        cancel_requested_at AS "cancelRequestedAt", finish_requested_at AS "finishRequestedAt"
      FROM job`;
    return claimed.map((row) => attemptOf(row, row)).at(0);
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
