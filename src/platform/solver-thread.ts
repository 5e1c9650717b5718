import type { MessagePort } from 'node:worker_threads';
import { joinPlans } from '../scheduling/join-plans';
import { planPart, planProblem } from '../scheduling/plan-problem';
import { type TalliedPlan, withTallies } from '../scheduling/tallies';
import type { BayPlan, SearchHooks } from '../solver/solve-bay';
import type { Plan } from '../yard/plan';
import type { Problem } from '../yard/problem';
import { type Outcome, outcomeOf } from './thread-outcome';

export interface SolverTask {
  problem: Problem;
  /** Shared memory, since a thread that is searching reads no messages. Non-zero means stop. */
  stopFlag: Int32Array;
  /** Takes each improvement. */
  news: MessagePort | undefined;
  /** The plans of all the problem's bays, which then only need joining, or none. */
  bayPlans: readonly BayPlan[];
}

// The pool calls these by name.

export function whole(task: SolverTask): Promise<Outcome<Plan>> {
  return outcomeOf(() => planOf(task));
}

export function tallied(task: SolverTask): Promise<Outcome<TalliedPlan>> {
  return outcomeOf(async () => withTallies(task.problem, await planOf(task)));
}

export function part(task: SolverTask): Promise<Outcome<BayPlan>> {
  return outcomeOf(() => planPart(task.problem, hooksOf(task)));
}

async function planOf(task: SolverTask): Promise<Plan> {
  const { problem, bayPlans } = task;
  return bayPlans.length > 0 ? joinPlans(problem, bayPlans) : planProblem(problem, hooksOf(task));
}

function hooksOf({ stopFlag, news }: SolverTask): SearchHooks {
  return {
    shouldStop: () => Atomics.load(stopFlag, 0) !== 0,
    onImprovement: news?.postMessage.bind(news),
  };
}
