import type { SearchHooks } from '../solver/solve-bay';
import { roundSeconds } from '../yard/crane';
import type { Plan } from '../yard/plan';
import { blocksOf, type Problem } from '../yard/problem';
import { replay } from '../yard/replay';
import { admit } from './admission';
import { type BlockPlan, planBlock } from './plan-block';

/** Rounding errors grow with the size of a sum. */
const toleranceFor = (cost: number): number => 1e-5 + 1e-10 * cost;

/** Plans on the calling thread. The plan has been replayed, and its metrics come from the replay. */
export async function planProblem(problem: Problem, hooks: SearchHooks = {}): Promise<Plan> {
  const { bays, ...planning } = admit(problem);
  const blocks: BlockPlan[] = [];
  for (const block of blocksOf(bays)) blocks.push(await planBlock(block, planning, hooks));

  const replayed = replay(
    problem,
    blocks.flatMap((block) => block.steps),
  );
  if (!replayed.legal) {
    const { move, reason } = replayed.violation;
    throw new Error(`${problem.algorithm} made a plan whose move ${move} is illegal. ${reason}`);
  }

  const { moves, metrics } = replayed;
  const cost = problem.objective === 'relocations' ? metrics.relocations : metrics.craneSeconds;
  const bound = sum(blocks.map((block) => block.lowerBound));
  if (bound > cost + toleranceFor(cost)) {
    throw new Error(`${problem.algorithm} claims a lower bound of ${bound} on a plan of ${cost}.`);
  }
  const provedOptimal = bound >= cost - toleranceFor(cost);
  const searches = blocks
    .flatMap((block) => [...block.bayPlans])
    .map(([{ id }, { solveMs, work }]) => ({ id, solveMs: roundMs(solveMs), work }));
  return {
    moves,
    metrics: {
      ...metrics,
      lowerBound: provedOptimal ? cost : roundSeconds(bound),
      provedOptimal,
      solveMs: roundMs(sum(searches.map((search) => search.solveMs))),
      work: sum(searches.map((search) => search.work)),
    },
    bays: searches,
  };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function roundMs(milliseconds: number): number {
  return Math.round(milliseconds * 1000) / 1000;
}
