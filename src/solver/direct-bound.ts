import { ANYWHERE } from './search-bay';
import type { SearchState } from './search-state';

/**
 * A lower bound on the cost of finishing from `state`, in either variant: every requested container
 * is fetched from the lane and carried straight back, and every blocker is relocated once, to the
 * top tier.
 *
 * It charges nothing that depends on the order of moves, so the bounds of bays that share a crane
 * may be added up.
 */
export function directBound(state: SearchState): number {
  const { bay } = state;
  const { loaded, hoist, relocation, retrieval } = bay.rates;
  // Carrying a container that stays away from the lane can stand in for empty travel.
  const someStay = bay.requestedCount < bay.containerCount;
  const empty = someStay ? Math.min(bay.rates.empty, loaded) : bay.rates.empty;

  let bound = 0;
  let farthestStack = 0;
  for (let stack = 1; stack <= bay.width; stack++) {
    for (let tier = 1; tier <= state.heights[stack]; tier++) {
      const lift = bay.depthOf(tier) * hoist;
      const leaves = state.priorityAt(stack, tier) !== bay.stays;
      if (leaves) {
        bound += stack * (loaded + empty) + lift + retrieval;
        farthestStack = stack;
      }
      if (state.isBlocker(stack, tier)) bound += relocation + hoist + (leaves ? hoist : lift);
    }
  }
  const headStart = state.trolley === ANYWHERE ? bay.width : state.trolley;
  return bound - Math.min(headStart, farthestStack) * empty;
}
