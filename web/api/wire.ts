// The shapes that the API sends. Only types come from src: the page runs none of its code.
export type { ComparisonReport } from '../../src/comparison/report';
export type { Caller } from '../../src/server/access/caller';
export type { Verification } from '../../src/server/audit/verify-plan';
export type { Event as JobEvent } from '../../src/server/events/event';
export type {
  ComparisonJob,
  Job,
  JobReceipt,
  JobState,
  JobSummary,
} from '../../src/server/jobs/job';
export type { Algorithm } from '../../src/solver/registry';
export type { Improvement } from '../../src/solver/solve-bay';
export type { ErrorReport, RowNote } from '../../src/yard/errors';
export type { CraneTimes, Metrics, Move, Path, Plan, Skip, Slot } from '../../src/yard/plan';
export type { Bay, Container, Measure, PlanningOptions, Problem } from '../../src/yard/problem';
