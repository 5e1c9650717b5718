import { stringify } from 'csv-stringify/sync';
import type { JobSummary } from '../jobs/job';

const COLUMNS: Record<string, (job: JobSummary) => unknown> = {
  id: (job) => job.id,
  created_at: (job) => job.createdAt,
  finished_at: (job) => job.finishedAt,
  requested_by: (job) => job.requestedBy,
  status: (job) => job.status,
  error: (job) => job.error?.code,
  algorithm: (job) => job.options.algorithm,
  variant: (job) => job.options.variant,
  objective: (job) => job.options.objective,
  seed: (job) => job.options.seed,
  first_bays: (job) => job.bayIds.join(' '),
  bays: (job) => job.bayCount,
  containers: (job) => job.containerCount,
  crane_s: (job) => job.metrics?.craneSeconds,
  makespan_s: (job) => job.metrics?.makespanSeconds,
  relocations: (job) => job.metrics?.relocations,
  retrievals: (job) => job.metrics?.retrievals,
  lower_bound: (job) => job.metrics?.lowerBound,
  proved_optimal: (job) => job.metrics?.provedOptimal.toString(),
  solve_ms: (job) => job.metrics?.solveMs,
  work: (job) => job.metrics?.work,
  engine_version: (job) => job.engineVersion,
  execution: (job) => job.execution?.status,
  replaces: (job) => job.replaces,
};

// Escaping keeps a name such as "=1+1" from being run, and the mark makes Excel read UTF-8.
const FORMAT = { escape_formulas: true, record_delimiter: 'windows' } as const;

export const CSV_HEADER = stringify([Object.keys(COLUMNS)], { ...FORMAT, bom: true });

export function csvRowsOf(jobs: readonly JobSummary[]): string {
  const cells = Object.values(COLUMNS);
  return stringify(
    jobs.map((job) => cells.map((cellOf) => cellOf(job))),
    FORMAT,
  );
}
