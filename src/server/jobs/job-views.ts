import type { Job as JobRow, Plan as PlanRow } from '../../platform/database/generated/client';
import type { ErrorCode } from '../../yard/errors';
import type { Metrics, Plan } from '../../yard/plan';
import type { ExecutionSummary } from '../executions/execution';
import { BAY_IDS_SHOWN, type JobState, type JobSummary } from './job';

export type MetricsRow = Omit<PlanRow, 'moves' | 'bays' | 'cranes' | 'paths' | 'skipped'>;

export function stateOfRow(job: JobRow): JobState {
  return {
    id: job.id,
    status: job.status,
    options: job.options as JobState['options'],
    bayCount: job.bayCount,
    containerCount: job.containerCount,
    requestedBy: job.requestedBy,
    attempts: job.attempts,
    createdAt: job.createdAt.toISOString(),
    startedAt: job.startedAt?.toISOString() ?? null,
    cancelRequestedAt: job.cancelRequestedAt?.toISOString() ?? null,
    finishRequestedAt: job.finishRequestedAt?.toISOString() ?? null,
    finishedAt: job.finishedAt?.toISOString() ?? null,
    error: job.errorCode
      ? { code: job.errorCode as ErrorCode, message: job.errorMessage ?? '' }
      : null,
  };
}

export function summaryOfRows(
  job: JobRow & { plan: MetricsRow | null; bays: { bayId: string }[] },
  execution: ExecutionSummary | undefined,
): JobSummary {
  const { plan, bays, bayCount } = job;
  return {
    ...stateOfRow(job),
    bayIds: bays.slice(0, BAY_IDS_SHOWN).map(({ bayId }) => bayId),
    progress: { done: plan ? bayCount : job.baysPlanned, total: bayCount },
    metrics: plan && metricsOfRow(plan),
    engineVersion: plan?.engineVersion ?? null,
    replaces: job.replacesId,
    execution: execution ?? null,
  };
}

export function planOfRow(row: PlanRow): Plan {
  return {
    moves: row.moves as Plan['moves'],
    metrics: metricsOfRow(row),
    bays: row.bays as Plan['bays'],
    cranes: row.cranes as Plan['cranes'],
    paths: row.paths as Plan['paths'],
    ...(row.skipped !== null && { skipped: row.skipped as Plan['skipped'] }),
  };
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

/** Prisma reads the plan after the job, and the job may have ended in between. */
export function withSettledPlan<Row extends { finishedAt: Date | null; plan: object | null }>(
  job: Row,
): Row {
  return job.finishedAt ? job : { ...job, plan: null };
}
