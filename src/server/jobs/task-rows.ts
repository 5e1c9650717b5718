import type { Comparison } from '../../comparison/request';
import type { Transaction } from '../../platform/database/database';
import type {
  Comparison as ComparisonRow,
  Job as JobRow,
  JobBay as BayRow,
} from '../../platform/database/generated/client';
import { VIEW_REACH } from '../../scheduling/bay-view';
import { problemOfBay, trolleyStarts } from '../../scheduling/split-problem';
import type { BayPlan } from '../../solver/solve-bay';
import type { Crane } from '../../yard/crane';
import { isOddEven } from '../../yard/ground';
import { type Bay, containerCount, type PlanningOptions, type Problem } from '../../yard/problem';

// JSON columns are read back with casts: only this file fills them, from values of those types.

/** What a job is asked to do. */
export type Task = { problem: Problem } | { comparison: Comparison };

export interface TaskRows {
  job: Pick<JobRow, 'kind' | 'algorithm' | 'priority' | 'bayCount' | 'containerCount'> & {
    options: object;
  };
  bays: (Pick<BayRow, 'ordinal' | 'bayId' | 'block'> & {
    content: Bay;
    trolleyStart: Crane['start'];
  })[];
  /** Of a comparison. */
  problems: Problem[] | null;
}

export function rowsOfTask(task: Task): TaskRows {
  return 'problem' in task ? rowsOfProblem(task.problem) : rowsOfComparison(task.comparison);
}

function rowsOfProblem(problem: Problem): TaskRows {
  const { bays, ...options } = problem;
  const { algorithm, priority } = options;
  const starts = trolleyStarts(problem);
  return {
    job: { kind: 'plan', options, algorithm, priority, ...sizeOf(bays) },
    bays: bays.map((content, ordinal) => ({
      ordinal,
      bayId: content.id,
      block: content.block,
      content,
      trolleyStart: starts[ordinal],
    })),
    problems: null,
  };
}

function rowsOfComparison({ problems, contenders }: Comparison): TaskRows {
  return {
    job: {
      kind: 'comparison',
      options: { contenders },
      algorithm: null,
      // A comparison is as urgent as its most urgent problem.
      priority: Math.min(...problems.map(({ priority }) => priority)),
      ...sizeOf(problems.flatMap(({ bays }) => bays)),
    },
    bays: [],
    problems,
  };
}

function sizeOf(bays: readonly Bay[]): { bayCount: number; containerCount: number } {
  return {
    bayCount: bays.length,
    containerCount: bays.reduce((sum, bay) => sum + containerCount(bay), 0),
  };
}

export function comparisonOfRows(
  job: JobRow,
  { problems }: Pick<ComparisonRow, 'problems'>,
): Comparison {
  const { contenders } = job.options as unknown as Comparison;
  return { problems: problems as unknown as Problem[], contenders };
}

export function problemOfRows(
  job: Pick<JobRow, 'options'>,
  bays: Pick<BayRow, 'content'>[],
): Problem {
  return {
    bays: bays.map(({ content }) => content as unknown as Bay),
    ...(job.options as unknown as PlanningOptions),
  };
}

/** One bay of a yard as a problem, with the ground that it has among the bays near it. */
export async function readPart(
  database: Transaction,
  job: Pick<JobRow, 'options'>,
  row: BayRow,
): Promise<Problem> {
  const problem = problemOfRows(job, [row]);
  const [bay] = problem.bays;
  const others = isOddEven([bay], problem)
    ? await database.$queryRaw<Pick<BayRow, 'content'>[]>`
          SELECT content FROM job_bays
          WHERE job_id = ${row.jobId}::uuid AND ordinal <> ${row.ordinal} AND block IS NOT DISTINCT FROM ${row.block}
            AND abs((content ->> 'position')::float8 - ${bay.position}) <= ${VIEW_REACH}`
    : [];
  const nearby = [bay, ...problemOfRows(job, others).bays];
  return problemOfBay(problem, bay, nearby, row.trolleyStart as Crane['start']);
}

export interface StoredBayPlan extends BayPlan {
  engineVersion: string;
}

export function bayPlanOfRow({ plan }: BayRow): StoredBayPlan | undefined {
  return (plan as unknown as StoredBayPlan | null) ?? undefined;
}

/** A job of one bay is planned whole, and only a yard's bays have plans of their own. */
export function isYard({ kind, bayCount }: Pick<JobRow, 'kind' | 'bayCount'>): boolean {
  return kind === 'plan' && bayCount > 1;
}

export const IS_YARD = { kind: 'plan', bayCount: { gt: 1 } } as const;
