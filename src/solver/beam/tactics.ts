import type { Objective, Variant } from '../../yard/problem';

/** How many moves of a kind are tried from a state: at width 1, and more for each doubling. */
export type Quota = readonly [least: number, perDoubling: number];

/** How `auto` spends its work. The values come from trials on generated bays. */
export interface Tactics {
  digs: Quota;
  ahead: Quota;
  clearing: Quota;
  /** What a clearing move gains in rank if the next blocker then fits where it was. */
  roomReward: number;
  /** What it gains if it blocks, to offset a score that was tuned for digs. */
  blockingReward: number;
  /** Whether it may make a blocker of a container that was none. */
  mayUnsettle: boolean;
  /** A plan is given up once it would lose even if its blockers cost this share of the best plan's. */
  hope: number;
  /** How much a state's forecast counts in its rank, beside the plan that the policy made of it. */
  forecastWeight: number;
  /**
   * The work that A* gets for each unit of the beam's, by the gap in typical relocations: much where
   * a proof is within reach, and a little where it can still raise the bound.
   */
  proofShares: readonly { belowGap: number; share: number }[];
}

const USUAL: Tactics = {
  digs: [2, 0.5],
  ahead: [2, 0.4],
  clearing: [0, 0.5],
  roomReward: 0.3,
  blockingReward: 0,
  mayUnsettle: false,
  hope: 0.9,
  forecastWeight: 0.2,
  proofShares: [
    { belowGap: 3.5, share: 8 },
    { belowGap: 12, share: 0.1 },
  ],
};

const UNRESTRICTED: Tactics = { ...USUAL, digs: [2, 0.3] };

/** Here most plans tie, the last relocation is saved by an unlikely move, and the bound is weak. */
const FEWEST_UNRESTRICTED: Tactics = {
  ...USUAL,
  ahead: [2, 1.5],
  clearing: [4, 4],
  roomReward: 1,
  blockingReward: 0.5,
  mayUnsettle: true,
  hope: 0.5,
  forecastWeight: 1.5,
  proofShares: [
    { belowGap: 2.5, share: 1 },
    { belowGap: 12, share: 0.1 },
  ],
};

/** Rules weaken the bound, so that a small bay can have any gap and still be proved. */
const RULED_PROOF_SHARES = [
  { belowGap: 3.5, share: 1 },
  { belowGap: Infinity, share: 0.1 },
];

/** A move that clears no blocker can still clear the way for one. */
const RULED_UNRESTRICTED: Tactics = {
  ...UNRESTRICTED,
  clearing: [1, 1],
  mayUnsettle: true,
  proofShares: RULED_PROOF_SHARES,
};

export function tacticsFor(variant: Variant, objective: Objective): Tactics {
  if (variant === 'restricted') return USUAL;
  return objective === 'relocations' ? FEWEST_UNRESTRICTED : UNRESTRICTED;
}

export function tacticsUnderRules(variant: Variant, objective: Objective): Tactics {
  if (variant === 'restricted') return { ...USUAL, proofShares: RULED_PROOF_SHARES };
  if (objective === 'relocations') return RULED_UNRESTRICTED;
  return { ...RULED_UNRESTRICTED, clearing: [0, 1], hope: 1, forecastWeight: 0.4 };
}
