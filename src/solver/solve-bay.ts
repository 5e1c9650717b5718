import type { Skip } from '../yard/plan';
import type { Bay, PlanningOptions } from '../yard/problem';
import { Random } from '../yard/random';
import { letStay } from '../yard/skips';
import { strongestBound } from './bounds/strongest-bound';
import { Budget } from './budget';
import { COST_TOLERANCE, Incumbent } from './incumbent';
import type { Method, Search } from './method';
import { finishWithTriad } from './methods/triad';
import { destinationOf, LANE, sourceOf } from './move-code';
import { stoppedAt } from './no-plan';
import { selectMethod } from './registry';
import { offerPlan } from './rules/one-pass';
import { screenBay } from './screen-bay';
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
  /** Requested containers that the moves leave in the bay. The bound takes them to stay. */
  skipped?: Skip[];
  /** Whether it is proved that no plan for this bay alone skips nothing. */
  isInfeasible?: boolean;
}

/**
 * Plans one bay that stands alone. Where a search finds no plan, the container that stopped it is
 * skipped and the rest is searched again, all on one budget.
 */
export async function solveBay(
  bay: Bay,
  planning: PlanningOptions,
  hooks: SearchHooks = {},
): Promise<BayPlan> {
  const workLimit = bay.workLimit ?? planning.workLimit;
  const budget = new Budget({ timeLimitMs: planning.timeLimitMs, workLimit }, hooks.shouldStop);
  const { method, options } = selectMethod(planning);
  // A problem that is not partial has been screened on admission.
  const skipped = planning.partial ? screenBay(bay, planning) : [];
  let isInfeasible = skipped.length > 0;
  let furthest: Uint16Array | null = null;

  for (;;) {
    const rest = letStay(bay, skipped);
    const search = searchOf(rest, planning, method, budget, hooks);
    const { state, best } = search;
    if (state.isFinished) best.offer(state);
    else {
      if (furthest && budget.isSpent && state.bay.rules) resume(search, furthest);
      await method.run(search, options);
    }
    if (best.moves) {
      return {
        moves: Array.from(best.moves, (move) => state.bay.inYard(move)),
        lowerBound:
          planning.objective === 'relocations' ? wholeBound(best.lowerBound) : best.lowerBound,
        work: budget.work,
        solveMs: budget.elapsedMs,
        ...(skipped.length > 0 && { skipped, isInfeasible }),
      };
    }
    isInfeasible ||= skipped.length === 0 && best.lowerBound === Infinity;
    furthest = best.deadEnd;
    skipped.push(stoppedAt(rest, method.name, search));
    skipped.push(...screenBay(letStay(bay, skipped), planning));
  }
}

function searchOf(
  bay: Bay,
  { variant, objective, crane, seed, rules = {} }: PlanningOptions,
  method: Method,
  budget: Budget,
  hooks: SearchHooks,
): Search {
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
  return { state, variant, objective, budget, random: new Random(seed), best };
}

/** With no budget left to find them again, keeps the moves of the search that got furthest. */
function resume(search: Search, moves: Uint16Array): void {
  offerPlan(search, ({ state, variant }) => {
    for (const move of moves) {
      const [source, destination] = [sourceOf(move), destinationOf(move)];
      const isLegal =
        !state.isFinished &&
        (destination === LANE ? state.canRetrieve(source) : state.canRelocate(source, variant));
      if (!isLegal) break;
      state.apply(source, destination);
    }
    finishWithTriad(search);
  });
}

function wholeBound(bound: number): number {
  return Math.max(0, Math.ceil(bound - COST_TOLERANCE));
}
