import { YardplanError } from '../yard/errors';
import { quote } from '../yard/phrases';
import type { Bay } from '../yard/problem';
import type { Search } from './method';
import { destinationOf, sourceOf } from './move-code';
import type { SearchState } from './search-state';
import { describeObstacles } from './stacking/obstacles';
import { infeasible } from './stacking/screen-rules';
import { nextTargetStack, targetTier } from './targets';

/** Why a search ended without a plan: the bay has none, or this method found none. */
export function noPlanError(bay: Bay, algorithm: string, search: Search): YardplanError {
  const { state, best, variant, budget } = search;
  const deadEnd = best.deadEnd ? describeDeadEnd(state, best.deadEnd) : '';
  if (best.lowerBound === Infinity) return infeasible(bay, deadEnd, variant);

  const remedies = [
    ...(budget.isSpent ? ['allow more time'] : []),
    ...(algorithm === 'auto' ? [] : ['use "auto"']),
    'relax a rule',
  ];
  return new YardplanError(
    'no-plan-found',
    `${quote(algorithm)} found no plan for bay ${quote(bay.id)}, though there may be one. ${deadEnd} ` +
      `You could ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(remedies)}.`,
  );
}

function describeDeadEnd(state: SearchState, moves: Uint16Array): string {
  const { bay } = state;
  state.rewindTo(0);
  for (const move of moves) state.apply(sourceOf(move), destinationOf(move));
  const source = nextTargetStack(state);
  const target = state.containerAt(source, targetTier(state, source));
  const obstacles = describeObstacles(
    bay,
    { blocker: state.top(source), target, source },
    (stack) =>
      state.heights[stack] === bay.maxTiers ? 'maxTiers' : bay.rules?.against(state, source, stack),
  );
  return `The furthest attempt retrieved ${state.retrieved} of ${bay.requestedCount}. Then container ${obstacles}`;
}
