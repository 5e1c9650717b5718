import type { ComparisonReport } from '../../comparison/report';
import type { Comparison } from '../../comparison/request';
import type {
  Comparison as ComparisonRow,
  Prisma,
  Job as JobRow,
  JobBay as BayRow,
  Plan as PlanRow,
} from '../../platform/database/generated/client';
import { VERSION } from '../../platform/package-info';
import type { ErrorCode } from '../../yard/errors';
import type { Metrics, Plan } from '../../yard/plan';
import { type Bay, containerCount, type PlanningOptions, type Problem } from '../../yard/problem';
import type { ComparisonJob, Job, JobState, JobSummary } from './job';

// JSON columns are read back with casts: only this file writes them, from values of those types.

type MetricsRow = Omit<PlanRow, 'moves' | 'bays'>;

/** What a job is asked to do. */
export type Task = { problem: Problem } | { comparison: Comparison };

export function rowsOfTask(task: Task): Prisma.JobCreateInput {
  return 'problem' in task ? rowsOfProblem(task.problem) : rowsOfComparison(task.comparison);
}

function rowsOfComparison({ problems, contenders }: Comparison): Prisma.JobCreateInput {
  return {
    kind: 'comparison',
    options: asJson({ contenders }),
    ...sizeOf(problems.flatMap(({ bays }) => bays)),
    comparison: { create: { problems: asJson(problems) } },
  };
}

export function comparisonOfRows(
  job: JobRow,
  { problems }: Pick<ComparisonRow, 'problems'>,
): Comparison {
  const { contenders } = job.options as unknown as Comparison;
  return { problems: problems as unknown as Problem[], contenders };
}

function sizeOf(bays: readonly Bay[]): { bayCount: number; containerCount: number } {
  return {
    bayCount: bays.length,
    containerCount: bays.reduce((sum, bay) => sum + containerCount(bay), 0),
  };
}

function rowsOfProblem({ bays, ...options }: Problem): Prisma.JobCreateInput {
  const bayRows = bays.map(({ id, stacks, ...bay }, ordinal) => ({
    ...bay,
    ordinal,
    bayId: id,
    stacks: asJson(stacks),
  }));
  return {
    kind: 'plan',
    options: asJson(options),
    ...sizeOf(bays),
    bays: { createMany: { data: bayRows } },
  };
}

export function problemOfRows(job: JobRow, bayRows: BayRow[]): Problem {
  const bays = bayRows.map(({ bayId, block, position, maxTiers, stacks, workLimit }): Bay => ({
    id: bayId,
    block,
    position,
    maxTiers,
    stacks: stacks as unknown as Bay['stacks'],
    workLimit: workLimit === null ? null : Number(workLimit),
  }));
  return { bays, ...(job.options as unknown as PlanningOptions) };
}

export function rowOfPlan(
  jobId: string,
  { moves, bays, metrics }: Plan,
): Prisma.PlanCreateManyInput {
  return { jobId, moves, bays, ...metrics, engineVersion: VERSION };
}

export function stateOfRow(job: JobRow): JobState {
  return {
    id: job.id,
    status: job.status,
    options: job.options as JobState['options'],
    bayCount: job.bayCount,
    containerCount: job.containerCount,
    attempts: job.attempts,
    createdAt: job.createdAt.toISOString(),
    startedAt: job.startedAt?.toISOString() ?? null,
    cancelRequestedAt: job.cancelRequestedAt?.toISOString() ?? null,
    finishedAt: job.finishedAt?.toISOString() ?? null,
    error: job.errorCode
      ? { code: job.errorCode as ErrorCode, message: job.errorMessage ?? '' }
      : null,
  };
}

export function summaryOfRows(job: JobRow & { plan: MetricsRow | null }): JobSummary {
  return { ...stateOfRow(job), metrics: job.plan && metricsOfRow(job.plan) };
}

export function comparisonJobOfRows(job: JobRow, report: ComparisonRow['report']): ComparisonJob {
  return { ...stateOfRow(job), report: report as ComparisonReport | null };
}

export function jobOfRows(job: JobRow & { plan: PlanRow | null }): Job {
  const plan = job.plan && {
    moves: job.plan.moves as Plan['moves'],
    metrics: metricsOfRow(job.plan),
    bays: job.plan.bays as Plan['bays'],
  };
  return { ...summaryOfRows(job), plan };
}

function metricsOfRow(row: MetricsRow): Metrics {
  return {
    craneSeconds: row.craneSeconds,
    makespanSeconds: row.makespanSeconds,
    relocations: row.relocations,
    retrievals: row.retrievals,
    trajectory: row.trajectory,
    lowerBound: row.lowerBound,
    provedOptimal: row.provedOptimal,
    solveMs: row.solveMs,
    work: Number(row.work),
  };
}

/** Prisma's JSON type rejects interfaces, although their values are plain data. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value;
}
