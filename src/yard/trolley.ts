import { type Crane, type Travel, truckDepth } from './crane';
import { endBayOf, type YardMove } from './moves';
import type { Bay } from './problem';

/** Over a stack, over the lane, or free to begin over its first pick. */
export type TrolleyPlace = number | 'lane' | 'first-move';

/** A move with the bays where it begins and ends, which decide how long it takes. */
export interface SitedMove {
  move: YardMove;
  bay: Bay;
  endBay: Bay;
}

export function sited(move: YardMove, bayOf: (id: string) => Bay): SitedMove {
  return { move, bay: bayOf(move.from.bay), endBay: bayOf(endBayOf(move)) };
}

export function trolleyAtStart({ start }: Crane): TrolleyPlace {
  return start === 'first-stack' ? 1 : start;
}

export function trolleyAfter(move: YardMove): number | 'lane' {
  return move.kind === 'relocation' ? move.to.stack : 'lane';
}

/** The travel of one move, without the gantry's. */
export function travelOf(
  crane: Crane,
  trolley: TrolleyPlace,
  { move, bay, endBay }: SitedMove,
): Travel {
  const { stack, tier } = move.from;
  const lane = crane.lane === 'left' ? 0 : bay.stacks.length + 1;
  const over = trolley === 'lane' ? lane : trolley === 'first-move' ? stack : trolley;
  const isRetrieval = move.kind === 'retrieval';
  const drop = isRetrieval ? truckDepth(crane, bay.maxTiers) : depthIn(endBay, move.to.tier);
  return {
    emptyStacks: Math.abs(over - stack),
    loadedStacks: Math.abs(stack - (isRetrieval ? lane : move.to.stack)),
    tiers: depthIn(bay, tier) + drop,
  };
}

/** The part of a move that is over before the gantry may travel with the container. */
export function liftSeconds(crane: Crane, trolley: TrolleyPlace, site: SitedMove): number {
  return (
    travelOf(crane, trolley, site).emptyStacks * crane.trolleyEmpty +
    depthIn(site.bay, site.move.from.tier) * (crane.hoistLoaded + crane.hoistEmpty) +
    crane.handling / 2
  );
}

function depthIn({ maxTiers }: Bay, tier: number): number {
  return maxTiers + 1 - tier;
}
