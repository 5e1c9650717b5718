import { type Crane, type Travel, truckDepth } from './crane';
import type { Bay } from './problem';

/** Over a stack, over the lane, or free to begin over its first pick. */
export type TrolleyPlace = number | 'lane' | 'first-move';

interface Slot {
  stack: number;
  tier: number;
}

export function trolleyAtStart({ start }: Crane): TrolleyPlace {
  return start === 'first-stack' ? 1 : start;
}

/** The travel of one move. A null `to` is the truck. */
export function travelOf(
  crane: Crane,
  bay: Bay,
  trolley: TrolleyPlace,
  from: Slot,
  to: Slot | null,
): Travel {
  const lane = crane.lane === 'left' ? 0 : bay.stacks.length + 1;
  const over = typeof trolley === 'number' ? trolley : { lane, 'first-move': from.stack }[trolley];
  const depth = (slot: Slot): number => bay.maxTiers + 1 - slot.tier;
  return {
    emptyStacks: Math.abs(over - from.stack),
    loadedStacks: Math.abs(from.stack - (to?.stack ?? lane)),
    tiers: depth(from) + (to ? depth(to) : truckDepth(crane, bay.maxTiers)),
  };
}
