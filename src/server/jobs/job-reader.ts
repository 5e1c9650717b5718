import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database';
import type { Prisma } from '../../platform/database/generated/client';
import type { JobKind, JobStatus } from '../../platform/database/generated/enums';
import type { Problem } from '../../yard/problem';
import {
  type ComparisonJob,
  type ComparisonPage,
  type Job,
  type JobKey,
  type JobPage,
  UNFINISHED,
} from './job';
import { IS_YARD } from './job-bays';
import type { JobFilter } from './job-queries';
import {
  comparisonJobOfRows,
  jobOfRows,
  problemOfRows,
  stateOfRow,
  summaryOfRows,
} from './job-rows';

@Injectable()
export class JobReader {
  constructor(private readonly database: Database) {}

  async findPlan(id: string): Promise<Job | undefined> {
    const job = await this.database.job.findUnique({
      where: { id, kind: 'plan' },
      include: { plan: true },
    });
    return job ? jobOfRows(withSettledPlan(job)) : undefined;
  }

  async findProblem(id: string): Promise<Problem | undefined> {
    const job = await this.database.job.findUnique({
      where: { id, kind: 'plan' },
      include: { bays: { orderBy: { ordinal: 'asc' } } },
    });
    return job ? problemOfRows(job, job.bays) : undefined;
  }

  async findComparison(id: string): Promise<ComparisonJob | undefined> {
    const job = await this.database.job.findUnique({
      where: { id },
      include: { comparison: { select: { report: true } } },
    });
    if (!job?.comparison) return undefined;
    return comparisonJobOfRows(job, job.finishedAt && job.comparison.report);
  }

  async listPlans(filter: JobFilter): Promise<JobPage> {
    const jobs = await this.database.job.findMany({
      ...pageQuery('plan', filter),
      include: { plan: { omit: { moves: true, bays: true, cranes: true, paths: true } } },
    });
    return pageOf(jobs.map(withSettledPlan).map(summaryOfRows), filter);
  }

  async listComparisons(filter: JobFilter): Promise<ComparisonPage> {
    const jobs = await this.database.job.findMany(pageQuery('comparison', filter));
    return pageOf(jobs.map(stateOfRow), filter);
  }

  async isUnfinished(key: JobKey): Promise<boolean> {
    return (await this.database.job.count({ where: { ...key, status: { in: UNFINISHED } } })) > 0;
  }

  /** Whether work on the job should stop: it has been cancelled, or has ended without that work. */
  async isUnwanted(id: string): Promise<boolean> {
    return (
      (await this.database.job.count({
        where: { id, status: { in: UNFINISHED }, cancelRequestedAt: null },
      })) === 0
    );
  }

  /** What the queue should hold: an entry for each unfinished job, and each bay of a yard to plan. */
  async countEntriesDue(createdBefore: Date): Promise<number> {
    const where = { status: { in: UNFINISHED }, createdAt: { lt: createdBefore } };
    const { _sum } = await this.database.job.aggregate({
      where: { ...where, ...IS_YARD },
      _sum: { bayCount: true, baysPlanned: true },
    });
    return (
      (await this.database.job.count({ where })) + (_sum.bayCount ?? 0) - (_sum.baysPlanned ?? 0)
    );
  }

  /** Oldest first. */
  listUnfinished(
    after: string | undefined,
    limit: number,
  ): Promise<{ id: string; priority: number }[]> {
    return this.database.job.findMany({
      where: { status: { in: UNFINISHED }, id: { gt: after } },
      orderBy: { id: 'asc' },
      take: limit,
      select: { id: true, priority: true },
    });
  }
}

/** Prisma reads the plan after the job, and the job may have ended in between. */
function withSettledPlan<Row extends { status: JobStatus; plan: object | null }>(job: Row): Row {
  return UNFINISHED.includes(job.status) ? { ...job, plan: null } : job;
}

/** Asks for one job too many, to learn whether another page follows. */
function pageQuery(
  kind: JobKind,
  { status, cursor, limit }: JobFilter,
): Pick<Prisma.JobFindManyArgs, 'where' | 'orderBy' | 'take'> {
  return { where: { kind, status, id: { lt: cursor } }, orderBy: { id: 'desc' }, take: limit + 1 };
}

function pageOf<Item extends { id: string }>(
  found: Item[],
  { limit }: JobFilter,
): { items: Item[]; nextCursor: string | null } {
  return {
    items: found.slice(0, limit),
    nextCursor: found.length > limit ? found[limit - 1].id : null,
  };
}
