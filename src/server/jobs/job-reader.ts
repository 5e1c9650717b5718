import { Injectable } from '@nestjs/common';
import type { ComparisonReport } from '../../comparison/report';
import { Database } from '../../platform/database/database';
import type { Job as JobRow } from '../../platform/database/generated/client';
import { YardplanError } from '../../yard/errors';
import { quote } from '../../yard/phrases';
import type { Plan } from '../../yard/plan';
import type { Problem } from '../../yard/problem';
import { readProgress, summarise } from '../executions/execution-progress';
import { pageOf } from '../http/paging';
import { type StopRequest, stopRequestOf } from './attempt';
import {
  BAY_IDS_SHOWN,
  type ComparisonJob,
  type ComparisonPage,
  type Job,
  type JobSummary,
} from './job';
import { type JobKey, notFound } from './job-key';
import type { JobFilter } from './job-queries';
import {
  type MetricsRow,
  planOfRow,
  stateOfRow,
  summaryOfRows,
  withSettledPlan,
} from './job-views';
import { problemOfRows } from './task-rows';

const FIRST_BAYS = {
  where: { ordinal: { lt: BAY_IDS_SHOWN } },
  orderBy: { ordinal: 'asc' },
  select: { bayId: true, storedVersion: true },
} as const;

type SummaryRows = JobRow & {
  plan: MetricsRow | null;
  bays: { bayId: string; storedVersion: number | null }[];
};

@Injectable()
export class JobReader {
  constructor(private readonly database: Database) {}

  async findPlan(id: string): Promise<Job | undefined> {
    return (await this.plansOf([id])).at(0);
  }

  /** For a route that is of no use without the plan. */
  async plannedJob(key: JobKey): Promise<Job & { plan: Plan }> {
    const { plan, ...job } = (await this.findPlan(key.id)) ?? notFound(key);
    if (plan) return { ...job, plan };
    throw new YardplanError(
      'not-found',
      `Job ${key.id} has no plan: its status is ${quote(job.status)}.`,
    );
  }

  /** Newest first. */
  async plansOf(ids: string[]): Promise<Job[]> {
    const found = await this.database.job.findMany({
      where: { id: { in: ids }, kind: 'plan' },
      orderBy: { id: 'desc' },
      include: { plan: true, bays: FIRST_BAYS },
    });
    const jobs = found.map(withSettledPlan);
    const plans = jobs.map(({ plan }) => plan && planOfRow(plan));
    return (await this.summarise(jobs)).map((summary, index) => ({
      ...summary,
      plan: plans[index],
    }));
  }

  async summaryOf(key: JobKey): Promise<JobSummary> {
    return (await this.summariesOf([key.id])).at(0) ?? notFound(key);
  }

  /** Of plan jobs, newest first. */
  async summariesOf(ids: string[]): Promise<JobSummary[]> {
    const jobs = await this.database.job.findMany({
      where: { id: { in: ids }, kind: 'plan' },
      orderBy: { id: 'desc' },
      include: {
        plan: { omit: { moves: true, bays: true, cranes: true, paths: true, skipped: true } },
        bays: FIRST_BAYS,
      },
    });
    return this.summarise(jobs.map(withSettledPlan));
  }

  async problemOf(key: JobKey): Promise<Problem> {
    const job = await this.database.job.findUnique({
      where: key,
      include: { bays: { orderBy: { ordinal: 'asc' }, select: { content: true } } },
    });
    return job ? problemOfRows(job, job.bays) : notFound(key);
  }

  async findComparison(id: string): Promise<ComparisonJob | undefined> {
    const job = await this.database.job.findUnique({
      where: { id },
      include: { comparison: { select: { report: true } } },
    });
    if (!job?.comparison) return undefined;
    const report = job.finishedAt && (job.comparison.report as ComparisonReport | null);
    return { ...stateOfRow(job), report };
  }

  async listComparisons({ status, cursor, limit }: JobFilter): Promise<ComparisonPage> {
    const jobs = await this.database.job.findMany({
      where: { kind: 'comparison', status, id: { lt: cursor } },
      orderBy: { id: 'desc' },
      take: limit + 1,
    });
    return pageOf(jobs.map(stateOfRow), limit, ({ id }) => id);
  }

  async isUnfinished(key: JobKey): Promise<boolean> {
    return (await this.database.job.count({ where: { ...key, finishedAt: null } })) > 0;
  }

  async stopRequestOf(id: string): Promise<StopRequest | undefined> {
    const select = { cancelRequestedAt: true, finishRequestedAt: true, finishedAt: true };
    return stopRequestOf(await this.database.job.findUniqueOrThrow({ where: { id }, select }));
  }

  private async summarise(jobs: SummaryRows[]): Promise<JobSummary[]> {
    const executable = jobs.filter(({ plan, bays }) => plan && bays.at(0)?.storedVersion);
    const progress = await readProgress(
      this.database,
      executable.map(({ id }) => id),
    );
    return jobs.map((job) => {
      const ofJob = progress.get(job.id);
      return summaryOfRows(job, ofJob && summarise(ofJob));
    });
  }
}
