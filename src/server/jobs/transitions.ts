import type { ComparisonReport } from '../../comparison/report';
import { asJson, type Transaction } from '../../platform/database/database';
import type { Job as JobRow } from '../../platform/database/generated/client';
import { ENGINE_VERSION } from '../../platform/engine-version';
import type { TalliedPlan } from '../../scheduling/tallies';
import type { ErrorReport } from '../../yard/errors';
import type { Metrics } from '../../yard/plan';
import { digestOfResult, digestOfSkips } from '../audit/digests';
import type { EventDraft } from '../events/event';
import { appendEvents } from '../events/event-log';
import { isYard } from './task-rows';

// Steps of the transactions that change a job. Each begins by locking the job's row, so a job's
// changes and their events have one order, and it ends once.

export type Result = Partial<TalliedPlan> & {
  /** Of the workers that planned a yard's bays. They differ from this one across an upgrade. */
  bayEngines?: string[];
  report?: ComparisonReport;
};

export interface Ending extends Result {
  status: 'succeeded' | 'cancelled' | 'failed';
  error?: ErrorReport;
}

/** Of the event that ends a job. */
export interface EndingData extends Pick<JobRow, 'kind' | 'algorithm'> {
  metrics?: Metrics;
  error?: ErrorReport;
  waitMs: number;
  runMs: number;
  digest: string;
  /** Of a partial plan's skipped containers. */
  skipsDigest?: string;
}

/** Changes a job that has not ended, and returns it. Even with nothing to change, it locks the row. */
export async function lockUnfinished(
  transaction: Transaction,
  id: string,
  data: Parameters<Transaction['job']['updateMany']>[0]['data'] = { attempts: { increment: 0 } },
): Promise<JobRow | undefined> {
  return (await transaction.job.updateManyAndReturn({ where: { id, finishedAt: null }, data })).at(
    0,
  );
}

/** Returns whether this call was the one that ended it. `before` are events that lead up to the end. */
export async function endJob(
  transaction: Transaction,
  id: string,
  { status, plan, tallies = [], bayEngines = [], report, error }: Ending,
  before: readonly EventDraft[] = [],
): Promise<boolean> {
  const finishedAt = new Date();
  if (report) {
    // The database refuses this change once the job has ended.
    if (!(await lockUnfinished(transaction, id))) return false;
    await transaction.comparison.updateMany({
      where: { jobId: id },
      data: { report: asJson(report) },
    });
  }
  const job = await lockUnfinished(transaction, id, {
    status,
    finishedAt,
    errorCode: error?.code,
    errorMessage: error?.message,
  });
  if (!job) return false;

  const engineVersion = [...new Set([...bayEngines, ENGINE_VERSION])].join(' and ');
  if (plan) await insertPlan(transaction, { jobId: id, engineVersion }, { plan, tallies });
  const startedAt = job.startedAt ?? finishedAt;
  const data: EndingData = {
    kind: job.kind,
    algorithm: job.algorithm,
    metrics: plan?.metrics,
    error,
    waitMs: startedAt.getTime() - job.createdAt.getTime(),
    runMs: finishedAt.getTime() - startedAt.getTime(),
    digest: digestOfResult({
      job,
      plan: plan ?? null,
      engineVersion: plan ? engineVersion : null,
      tallies,
      report: report ?? null,
    }),
    skipsDigest: digestOfSkips(plan),
  };
  await appendEvents(transaction, [...before, { type: `job.${status}`, subject: id, data }]);
  return true;
}

async function insertPlan(
  transaction: Transaction,
  { jobId, engineVersion }: { jobId: string; engineVersion: string },
  { plan, tallies }: TalliedPlan,
): Promise<void> {
  const { metrics, moves, ...documents } = plan;
  await transaction.plan.create({
    data: { jobId, moves: asJson(moves), ...documents, ...metrics, engineVersion },
    select: { jobId: true },
  });
  await transaction.$executeRaw`
    INSERT INTO bay_tallies (job_id, bay_id, crane_seconds, saved_seconds, relocations, retrievals)
    SELECT ${jobId}::uuid, * FROM json_to_recordset(${JSON.stringify(tallies)}::json)
      AS tally ("bayId" text, "craneSeconds" float8, "savedSeconds" float8, relocations int, retrievals int)`;
}

/**
 * Ends a job that has been cancelled, unless a worker is about to: one that is searching for it, or
 * the one that will join the bays of a yard that has them all.
 */
export async function settleCancel(transaction: Transaction, job: JobRow): Promise<void> {
  if (!job.cancelRequestedAt) return;
  const isWithWorker = isYard(job)
    ? job.baysPlanned === job.bayCount ||
      (await transaction.jobBay.count({ where: { jobId: job.id, isRunning: true } })) > 0
    : job.status === 'running';
  if (!isWithWorker) await endJob(transaction, job.id, { status: 'cancelled' });
}
