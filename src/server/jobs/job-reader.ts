import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database';
import type { JobStatus } from '../../platform/database/generated/enums';
import type { Problem } from '../../yard/problem';
import { type Job, type JobPage, UNFINISHED } from './job';
import { jobOfRows, problemOfRows, summaryOfRows } from './job-rows';

export interface JobFilter {
  status?: JobStatus;
  cursor?: string;
  limit: number;
}

@Injectable()
export class JobReader {
  constructor(private readonly database: Database) {}

  async find(id: string): Promise<Job | undefined> {
    const job = await this.database.job.findUnique({ where: { id }, include: { plan: true } });
    return job ? jobOfRows(withSettledPlan(job)) : undefined;
  }

  async findProblem(id: string): Promise<Problem | undefined> {
    const job = await this.database.job.findUnique({
      where: { id },
      include: { bays: { orderBy: { ordinal: 'asc' } } },
    });
    return job ? problemOfRows(job, job.bays) : undefined;
  }

  async list({ status, cursor, limit }: JobFilter): Promise<JobPage> {
    const jobs = await this.database.job.findMany({
      where: { status, id: { lt: cursor } },
      orderBy: { id: 'desc' },
      take: limit + 1,
      include: { plan: { omit: { moves: true, bays: true } } },
    });
    const items = jobs.slice(0, limit).map((job) => summaryOfRows(withSettledPlan(job)));
    return { items, nextCursor: jobs.length > limit ? items[limit - 1].id : null };
  }

  async isUnfinished(id: string): Promise<boolean> {
    return (await this.database.job.count({ where: { id, status: { in: UNFINISHED } } })) > 0;
  }

  async isCancelRequested(id: string): Promise<boolean> {
    return (await this.database.job.count({ where: { id, cancelRequestedAt: { not: null } } })) > 0;
  }

  countUnfinished(createdBefore: Date): Promise<number> {
    return this.database.job.count({
      where: { status: { in: UNFINISHED }, createdAt: { lt: createdBefore } },
    });
  }

  /** Oldest first. */
  async unfinishedIds(after: string | undefined, limit: number): Promise<string[]> {
    const jobs = await this.database.job.findMany({
      where: { status: { in: UNFINISHED }, id: { gt: after } },
      orderBy: { id: 'asc' },
      take: limit,
      select: { id: true },
    });
    return jobs.map(({ id }) => id);
  }
}

/** Prisma reads the plan after the job, and the job may have ended in between. */
function withSettledPlan<Row extends { status: JobStatus; plan: object | null }>(job: Row): Row {
  return UNFINISHED.includes(job.status) ? { ...job, plan: null } : job;
}
