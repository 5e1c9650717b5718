import { joinPlans } from '../scheduling/join-plans';
import { planPart, planProblem } from '../scheduling/plan-problem';
import type { BayPlan, SearchHooks } from '../solver/solve-bay';
import { type ErrorReport, reportOf } from '../yard/errors';
import type { Plan } from '../yard/plan';
import type { Problem } from '../yard/problem';

export interface SolverTask {
  problem: Problem;
  /** Shared memory, since a thread that is searching reads no messages. Non-zero means stop. */
  stopFlag: Int32Array;
  bayPlans: readonly BayPlan[];
}

export type SolverOutcome<Result> = { result: Result } | { error: ErrorReport };

// The pool calls these by name.

export function whole(task: SolverTask): Promise<SolverOutcome<Plan>> {
  return outcomeOf(() => planProblem(task.problem, hooksOf(task)));
}

export function part(task: SolverTask): Promise<SolverOutcome<BayPlan>> {
  return outcomeOf(() => planPart(task.problem, hooksOf(task)));
}

export function join({ problem, bayPlans }: SolverTask): Promise<SolverOutcome<Plan>> {
  return outcomeOf(() => joinPlans(problem, bayPlans));
}

function hooksOf({ stopFlag }: SolverTask): SearchHooks {
  return { shouldStop: () => Atomics.load(stopFlag, 0) !== 0 };
}

async function outcomeOf<Result>(
  work: () => Result | Promise<Result>,
): Promise<SolverOutcome<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    return { error: reportOf(error) };
  }
}
