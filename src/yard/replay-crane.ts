import {
  type Crane,
  gantrySeconds,
  moveSeconds,
  moveTrajectory,
  roundSeconds,
  type Travel,
  truckDepth,
} from './crane';
import type { Slot } from './plan';
import type { Bay } from './problem';

/** One crane during a replay: where it stands, and how long it has worked. */
export class ReplayCrane {
  seconds = 0;
  trajectory = 0;
  private position: number | undefined;
  private trolley: number | 'lane' | 'first-move';

  constructor(private readonly crane: Crane) {
    this.trolley = crane.start === 'first-stack' ? 1 : crane.start;
  }

  /** Travels to the bay and makes the move. A null `to` is the truck. */
  perform(bay: Bay, from: Slot, to: Slot | null): { startsAt: number; endsAt: number } {
    this.seconds += gantrySeconds(this.crane, this.position ?? bay.position, bay.position);
    const startsAt = roundSeconds(this.seconds);

    const travel = this.travel(bay, from, to);
    this.seconds += moveSeconds(this.crane, travel);
    this.trajectory += moveTrajectory(travel);
    this.position = bay.position;
    this.trolley = to?.stack ?? 'lane';
    return { startsAt, endsAt: roundSeconds(this.seconds) };
  }

  private travel(bay: Bay, from: Slot, to: Slot | null): Travel {
    const lane = this.crane.lane === 'left' ? 0 : bay.stacks.length + 1;
    const named = { lane, 'first-move': from.stack };
    const trolley = typeof this.trolley === 'number' ? this.trolley : named[this.trolley];
    const depth = (slot: Slot): number => bay.maxTiers + 1 - slot.tier;
    return {
      emptyStacks: Math.abs(trolley - from.stack),
      loadedStacks: Math.abs(from.stack - (to?.stack ?? lane)),
      tiers: depth(from) + (to ? depth(to) : truckDepth(this.crane, bay.maxTiers)),
    };
  }
}
