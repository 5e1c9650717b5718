import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import type { BayPlan } from '../../solver/solve-bay';
import type { Problem } from '../../yard/problem';
import { UNFINISHED } from './job';
import { asJson, bayPlanOfRow, partOfRows } from './job-rows';

/** A job of one bay is planned whole, and only a yard's bays have plans of their own. */
export const IS_YARD = { kind: 'plan', bayCount: { gt: 1 } } as const;
const IS_UNPLANNED = { plan: { equals: Prisma.DbNull } };

/** The bays of yards, each of which is planned by itself before the job joins them. */
@Injectable()
export class JobBays {
  constructor(private readonly database: Database) {}

  /** Undefined if the bay has its plan, or its job is not running. */
  async claim(
    jobId: string,
    ordinal: number,
  ): Promise<{ part: Problem; attempts: number } | undefined> {
    const job = await this.database.job.findUnique({
      where: { id: jobId, status: { in: UNFINISHED } },
    });
    if (!job) return undefined;
    const claimed = await this.database.jobBay.updateManyAndReturn({
      where: { jobId, ordinal, ...IS_UNPLANNED },
      data: { attempts: { increment: 1 } },
    });
    return claimed.map((bay) => ({ part: partOfRows(job, bay), attempts: bay.attempts })).at(0);
  }

  /** The first plan stored for a bay stands. */
  async store(jobId: string, ordinal: number, plan: BayPlan): Promise<void> {
    await this.database.$transaction(async (transaction) => {
      const { count } = await transaction.jobBay.updateMany({
        where: { jobId, ordinal, ...IS_UNPLANNED },
        data: { plan: asJson(plan) },
      });
      await transaction.job.updateMany({
        where: { id: jobId },
        data: { baysPlanned: { increment: count } },
      });
    });
  }

  /** None, unless the job is a yard that has not ended. */
  async unplanned(jobId: string): Promise<number[]> {
    const bays = await this.database.jobBay.findMany({
      where: { jobId, ...IS_UNPLANNED, job: { ...IS_YARD, status: { in: UNFINISHED } } },
      orderBy: { ordinal: 'asc' },
      select: { ordinal: true },
    });
    return bays.map(({ ordinal }) => ordinal);
  }

  /** Undefined unless the job is a yard. */
  async list(jobId: string): Promise<{ id: string; isPlanned: boolean }[] | undefined> {
    const where = { jobId, job: IS_YARD };
    const select = { bayId: true };
    const bays = await this.database.jobBay.findMany({
      where,
      orderBy: { ordinal: 'asc' },
      select,
    });
    const unplanned = await this.database.jobBay.findMany({
      where: { ...where, ...IS_UNPLANNED },
      select,
    });
    const waiting = new Set(unplanned.map(({ bayId }) => bayId));
    return bays.length > 0
      ? bays.map(({ bayId }) => ({ id: bayId, isPlanned: !waiting.has(bayId) }))
      : undefined;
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
    return bay ? { part: partOfRows(bay.job, bay), plan: bayPlanOfRow(bay) } : undefined;
  }
}
