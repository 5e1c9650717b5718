import type { Bay, PlanningOptions } from '../yard/problem';
import { Random } from '../yard/random';
import { strongestBound } from './bounds/strongest-bound';
import { Budget } from './budget';
import { COST_TOLERANCE, Incumbent } from './incumbent';
import { noPlanError } from './no-plan';
import { selectMethod } from './registry';
import { SearchBay } from './search-bay';
import { SearchState } from './search-state';
import { findBindingRule } from './stacking/binding-rule';

/** A better plan for one bay. Costs are in the objective's unit, without gantry travel. */
export interface Improvement {
  bay: string;
  cost: number;
  relocations: number;
  lowerBound: number;
  work: number;
  elapsedMs: number;
}

export interface SearchHooks {
  /** Polled during the search. Once it is true, the best plan so far is returned. */
  shouldStop?: () => boolean;
  onImprovement?: (improvement: Improvement) => void;
}

export interface BayPlan {
  /** From stack and to stack, which is null for a retrieval. Compact, since it is stored. */
  moves: [from: number, to: number | null][];
  /** Holds for this bay alone, with the trolley starting where the crane says. */
  lowerBound: number;
  work: number;
  solveMs: number;
}

/** Plans one bay of a problem that has been admitted. */
export async function solveBay(
  bay: Bay,
  planning: PlanningOptions,
  hooks: SearchHooks = {},
): Promise<BayPlan> {
  const { variant, objective, crane, timeLimitMs, seed, rules = {} } = planning;
  const workLimit = bay.workLimit ?? planning.workLimit;
  const budget = new Budget({ timeLimitMs, workLimit }, hooks.shouldStop);
  const { method, options } = selectMethod(planning);

  const isRuled = method.obeysRules && findBindingRule(bay, rules, variant) !== undefined;
  const state = new SearchState(new SearchBay(bay, crane, objective, isRuled ? rules : undefined));
  const best: Incumbent = new Incumbent(strongestBound(state.bay, variant)(state), () => {
    const { work, elapsedMs } = budget;
    hooks.onImprovement?.({
      bay: bay.id,
      cost: best.cost,
      relocations: (best.moves?.length ?? 0) - state.bay.requestedCount,
      lowerBound: best.lowerBound,
      work,
      elapsedMs,
    });
  });
  const search = { state, variant, objective, budget, random: new Random(seed), best };
  if (state.isFinished) best.offer(state);
  else await method.run(search, options);

  if (!best.moves) throw noPlanError(bay, method.name, search);
  return {
    moves: Array.from(best.moves, (move) => state.bay.inYard(move)),
    lowerBound: objective === 'relocations' ? wholeBound(best.lowerBound) : best.lowerBound,
    work: budget.work,
    solveMs: budget.elapsedMs,
  };
}

function wholeBound(bound: number): number {
  return Math.max(0, Math.ceil(bound - COST_TOLERANCE));
}
