import { planProblem } from '../scheduling/plan-problem';
import { type ErrorReport, reportOf } from '../yard/errors';
import type { Plan } from '../yard/plan';
import type { Problem } from '../yard/problem';

export interface SolverTask {
  problem: Problem;
  /** Shared memory, since a thread that is searching reads no messages. Non-zero means stop. */
  stopFlag: Int32Array;
}

export type SolverOutcome = { plan: Plan } | { error: ErrorReport };

export default async function solveOnThread({
  problem,
  stopFlag,
}: SolverTask): Promise<SolverOutcome> {
  try {
    return {
      plan: await planProblem(problem, { shouldStop: () => Atomics.load(stopFlag, 0) !== 0 }),
    };
  } catch (error) {
    return { error: reportOf(error) };
  }
}
