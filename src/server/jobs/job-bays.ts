import { Injectable } from '@nestjs/common';
import { asJson, Database } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { ENGINE_VERSION } from '../../platform/engine-version';
import type { BayPlan } from '../../solver/solve-bay';
import type { Problem } from '../../yard/problem';
import { digestOf } from '../audit/digests';
import type { EventDraft } from '../events/event';
import { appendEvents } from '../events/event-log';
import { type Attempt, attemptOf, type Interruption } from './attempt';
import { bayPlanOfRow, IS_YARD, readPart, type StoredBayPlan } from './task-rows';
import { lockUnfinished, settleCancel } from './transitions';

const IS_UNPLANNED = { plan: { equals: Prisma.DbNull } };

/** How a worker leaves a bay. */
export interface Release {
  plan?: BayPlan;
  interruption?: Interruption;
  events?: readonly EventDraft[];
}

/** The bays of yards, each of which is planned by itself before the job joins them. */
@Injectable()
export class JobBays {
  constructor(private readonly database: Database) {}

  /** Undefined if the bay has its plan, or needs none any more. */
  async claim(
    jobId: string,
    ordinal: number,
  ): Promise<{ part: Problem; attempt: Attempt } | undefined> {
    const where = { jobId, ordinal, ...IS_UNPLANNED };
    const found = await this.database.$transaction(async (transaction) => {
      const job = await lockUnfinished(transaction, jobId, { status: 'running' });
      if (!job) return undefined;
      if (job.cancelRequestedAt) {
        // If it is still marked as running, its worker was lost.
        await transaction.jobBay.updateMany({ where, data: { isRunning: false } });
        await settleCancel(transaction, job);
        return undefined;
      }
      if (!job.startedAt) {
        await lockUnfinished(transaction, jobId, { startedAt: new Date() });
        await appendEvents(transaction, [
          { type: 'job.started', subject: jobId, data: { attempt: 1 } },
        ]);
      }
      const claimed = await transaction.jobBay.updateManyAndReturn({
        where,
        data: { attempts: { increment: 1 }, isRunning: true },
      });
      return claimed.map((bay) => ({ job, bay })).at(0);
    });
    return (
      found && {
        part: await readPart(this.database, found.job, found.bay),
        attempt: attemptOf(found.job, found.bay),
      }
    );
  }

  /** The first plan stored for a bay stands. */
  async release(
    jobId: string,
    ordinal: number,
    { plan: found, interruption, events = [] }: Release,
  ): Promise<void> {
    const plan = found && ({ ...found, engineVersion: ENGINE_VERSION } satisfies StoredBayPlan);
    await this.database.$transaction(async (transaction) => {
      let job = await lockUnfinished(transaction, jobId);
      if (!job) return;
      const released = await transaction.jobBay.updateManyAndReturn({
        where: { jobId, ordinal, ...IS_UNPLANNED },
        data: {
          plan: plan && asJson(plan),
          isRunning: false,
          handBacks: { increment: interruption === 'shutdown' ? 1 : 0 },
        },
        select: { bayId: true },
      });
      if (interruption && released.length > 0) {
        const data = { bay: released[0].bayId, reason: interruption };
        await appendEvents(transaction, [{ type: 'job.handed-back', subject: jobId, data }]);
      }
      if (plan && released.length > 0) {
        job = await transaction.job.update({
          where: { id: jobId },
          data: { baysPlanned: { increment: 1 } },
        });
        const data = {
          bay: released[0].bayId,
          done: job.baysPlanned,
          total: job.bayCount,
          digest: digestOf(plan),
        };
        await appendEvents(transaction, [
          ...events,
          { type: 'job.bay-planned', subject: jobId, data },
        ]);
      }
      await settleCancel(transaction, job);
    });
  }

  /** None, unless the job is a yard that has not ended. */
  async unplanned(jobId: string): Promise<number[]> {
    const bays = await this.database.jobBay.findMany({
      where: { jobId, ...IS_UNPLANNED, job: { ...IS_YARD, finishedAt: null } },
      orderBy: { ordinal: 'asc' },
      select: { ordinal: true },
    });
    return bays.map(({ ordinal }) => ordinal);
  }

  /** Undefined unless the job is a yard. */
  async list(jobId: string): Promise<{ id: string; isPlanned: boolean }[] | undefined> {
    const bays = await this.database.$queryRaw<{ id: string; isPlanned: boolean }[]>`
      SELECT bay_id AS id, plan IS NOT NULL AS "isPlanned" FROM job_bays
      WHERE job_id = ${jobId}::uuid ORDER BY ordinal`;
    return bays.length > 1 ? bays : undefined;
  }

  async find(
    jobId: string,
    bayId: string,
  ): Promise<{ part: Problem; plan: BayPlan | undefined } | undefined> {
    // PostgreSQL cannot compare with a NUL, and no id holds one.
    if (bayId.includes('\0')) return undefined;
    const bay = await this.database.jobBay.findFirst({
      where: { jobId, bayId, job: IS_YARD },
      include: { job: true },
    });
    return bay
      ? { part: await readPart(this.database, bay.job, bay), plan: bayPlanOfRow(bay) }
      : undefined;
  }
}
