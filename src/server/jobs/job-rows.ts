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
import { openingBays, problemOfBay } from '../../scheduling/split-problem';
import type { BayPlan } from '../../solver/solve-bay';
import type { ErrorCode } from '../../yard/errors';
import type { Metrics, Plan } from '../../yard/plan';
import { type Bay, containerCount, type PlanningOptions, type Problem } from '../../yard/problem';
import type { ComparisonJob, Job, JobState, JobSummary } from './job';

// JSON columns are read back with casts: only this file writes them, from values of those types.

type TaskRows = Omit<Prisma.JobCreateInput, 'priority'>;
type MetricsRow = Omit<PlanRow, 'moves' | 'bays' | 'cranes' | 'paths'>;

/** What a job is asked to do. */
export type Task = { problem: Problem } | { comparison: Comparison };

export function rowsOfTask(task: Task): Prisma.JobCreateInput {
  const rows = 'problem' in task ? rowsOfProblem(task.problem) : rowsOfComparison(task.comparison);
  return { ...rows, priority: priorityOf(task) };
}

/** A comparison is as urgent as its most urgent problem. */
export function priorityOf(task: Task): number {
  const problems = 'problem' in task ? [task.problem] : task.comparison.problems;
  return Math.min(...problems.map(({ priority }) => priority));
}

function rowsOfComparison({ problems, contenders }: Comparison): TaskRows {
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

function rowsOfProblem(problem: Problem): TaskRows {
  const { bays, ...options } = problem;
  const opening = openingBays(problem);
  const bayRows = bays.map(({ id, stacks, ...bay }, ordinal) => ({
    ...bay,
    ordinal,
    bayId: id,
    isOpening: opening.has(bays[ordinal]),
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

export function partOfRows(job: JobRow, row: BayRow): Problem {
  const problem = problemOfRows(job, [row]);
  return problemOfBay(problem, problem.bays[0], row.isOpening);
}

export function bayPlanOfRow({ plan }: BayRow): BayPlan | undefined {
  return (plan as unknown as BayPlan | null) ?? undefined;
}

export function rowOfPlan(
  jobId: string,
  { metrics, ...documents }: Plan,
): Prisma.PlanCreateManyInput {
  return { jobId, ...documents, ...metrics, engineVersion: VERSION };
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
  const progress = { done: job.plan ? job.bayCount : job.baysPlanned, total: job.bayCount };
  return { ...stateOfRow(job), progress, metrics: job.plan && metricsOfRow(job.plan) };
}

export function comparisonJobOfRows(job: JobRow, report: ComparisonRow['report']): ComparisonJob {
  return { ...stateOfRow(job), report: report as ComparisonReport | null };
}

export function jobOfRows(job: JobRow & { plan: PlanRow | null }): Job {
  const plan = job.plan && {
    moves: job.plan.moves as Plan['moves'],
    metrics: metricsOfRow(job.plan),
    bays: job.plan.bays as Plan['bays'],
    cranes: job.plan.cranes as Plan['cranes'],
    paths: job.plan.paths as Plan['paths'],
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
