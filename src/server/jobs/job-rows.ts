import type {
  Prisma,
  Job as JobRow,
  JobBay as BayRow,
  Plan as PlanRow,
} from '../../platform/database/generated/client';
import { VERSION } from '../../platform/package-info';
import type { ErrorCode } from '../../yard/errors';
import type { Metrics, Plan } from '../../yard/plan';
import { type Bay, containerCount, type PlanningOptions, type Problem } from '../../yard/problem';
import type { Job, JobSummary } from './job';

// JSON columns are read back with casts: only this file writes them, from values of those types.

type MetricsRow = Omit<PlanRow, 'moves' | 'bays'>;

export function rowsOfProblem({ bays, ...options }: Problem): Prisma.JobCreateInput {
  const bayRows = bays.map(({ id, stacks, ...bay }, ordinal) => ({
    ...bay,
    ordinal,
    bayId: id,
    stacks: asJson(stacks),
  }));
  return {
    options: asJson(options),
    bayCount: bays.length,
    containerCount: bays.reduce((sum, bay) => sum + containerCount(bay), 0),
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

export function summaryOfRows(job: JobRow & { plan: MetricsRow | null }): JobSummary {
  return {
    id: job.id,
    status: job.status,
    options: job.options as JobSummary['options'],
    bayCount: job.bayCount,
    containerCount: job.containerCount,
    attempts: job.attempts,
    createdAt: job.createdAt.toISOString(),
    startedAt: job.startedAt?.toISOString() ?? null,
    cancelRequestedAt: job.cancelRequestedAt?.toISOString() ?? null,
    finishedAt: job.finishedAt?.toISOString() ?? null,
    metrics: job.plan && metricsOfRow(job.plan),
    error: job.errorCode
      ? { code: job.errorCode as ErrorCode, message: job.errorMessage ?? '' }
      : null,
  };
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
function asJson(value: object): Prisma.InputJsonValue {
  return value;
}
