import { type BayPlan, type SearchHooks, solveBay } from '../solver/solve-bay';
import type { Step } from '../yard/plan';
import type { Bay, PlanningOptions } from '../yard/problem';
import { blockSecondsBound } from './block-bound';
import { roundsOf, routeThrough, type Visit } from './visits';

export interface BlockPlan {
  steps: Step[];
  lowerBound: number;
  bayPlans: Map<Bay, BayPlan>;
}

/** Plans each bay alone, since containers never change bay, and joins the plans for one crane. */
export async function planBlock(
  block: readonly Bay[],
  planning: PlanningOptions,
  hooks: SearchHooks,
): Promise<BlockPlan> {
  const rounds = roundsOf(block, planning.order);
  const route = routeThrough(rounds);

  // A visit ends with a retrieval, so the trolley reaches every later bay over the lane.
  const arriving: PlanningOptions = { ...planning, crane: { ...planning.crane, start: 'lane' } };
  const bayPlans = new Map<Bay, BayPlan>();
  for (const bay of block) {
    bayPlans.set(bay, await solveBay(bay, bay === route.at(0)?.bay ? planning : arriving, hooks));
  }

  const boundsAddUp = block.length === 1 || planning.objective === 'relocations';
  const lowerBound = boundsAddUp
    ? [...bayPlans.values()].reduce((sum, plan) => sum + plan.lowerBound, 0)
    : blockSecondsBound(block, rounds, planning.crane);
  return { steps: joinAlong(route, bayPlans), lowerBound, bayPlans };
}

function joinAlong(route: readonly Visit[], bayPlans: Map<Bay, BayPlan>): Step[] {
  const pending = new Map([...bayPlans].map(([bay, plan]) => [bay, plan.steps.toReversed()]));
  const steps: Step[] = [];
  for (const { bay, retrievals } of route) {
    for (let retrieved = 0; retrieved < retrievals;) {
      const step = pending.get(bay)?.pop();
      if (!step) throw new Error(`The plan for bay ${bay.id} ends too soon.`);
      steps.push(step);
      if (!step.to) retrieved++;
    }
  }
  return steps;
}
