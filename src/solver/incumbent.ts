import type { SearchState } from './search-state';

/** Costs closer than this are equal: the same rates added in another order differ by less. */
export const COST_TOLERANCE = 1e-6;

/** The best plan that a search has found, and how much better any plan could be. */
export class Incumbent {
  cost = Infinity;
  moves: Uint16Array | null = null;

  constructor(
    public lowerBound: number,
    private readonly onImprovement?: () => void,
  ) {}

  get isProvedOptimal(): boolean {
    return !this.isBeatenBy(this.lowerBound);
  }

  isBeatenBy(cost: number): boolean {
    return cost < this.cost - COST_TOLERANCE;
  }

  /** Takes a cost that no better plan can beat: infinity, if there is known to be none. */
  raiseBound(bound: number): void {
    this.lowerBound = Math.max(this.lowerBound, Math.min(bound, this.cost));
  }

  /** Keeps the plan of a finished state if it is the best so far, and says whether it was. */
  offer(state: SearchState): boolean {
    if (!this.isBeatenBy(state.cost)) return false;
    this.cost = state.cost;
    this.moves = state.log.copyMoves();
    this.onImprovement?.();
    return true;
  }
}
