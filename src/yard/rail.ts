import { invalidInput } from './errors';
import { quote } from './phrases';
import { type Bay, type PlanningOptions, requestedPriorities } from './problem';

/** Positions closer than this are the same. */
export const POSITION_TOLERANCE = 1e-6;

/** Where a block's cranes can go: between its first and its last bay, in order, a gap apart. */
export class Rail {
  readonly low: number;
  readonly high: number;
  readonly count: number;
  readonly gap: number;

  constructor(block: readonly Bay[], { count, gap }: PlanningOptions['cranes']) {
    this.low = Math.min(...block.map((bay) => bay.position));
    this.high = Math.max(...block.map((bay) => bay.position));
    this.count = count;
    this.gap = gap;
  }

  /** Cranes are counted from 0 here. */
  lowestFor(crane: number): number {
    return this.low + crane * this.gap;
  }

  highestFor(crane: number): number {
    return this.high - (this.count - 1 - crane) * this.gap;
  }

  reaches(crane: number, position: number): boolean {
    const slack = POSITION_TOLERANCE / 10;
    return position >= this.lowestFor(crane) - slack && position <= this.highestFor(crane) + slack;
  }

  /** Those that reach every one of the positions. */
  cranesReaching(...positions: number[]): number[] {
    return Array.from({ length: this.count }, (_, crane) => crane).filter((crane) =>
      positions.every((position) => this.reaches(crane, position)),
    );
  }
}

/** Refuses a block that cannot hold its cranes, or where they keep one another from a bay. */
export function checkRail(block: readonly Bay[], cranes: PlanningOptions['cranes']): void {
  const rail = new Rail(block, cranes);
  const fits = rail.reaches(0, rail.low);
  const outOfReach = block.find(
    (bay) => rail.cranesReaching(bay.position).length === 0 && requestedPriorities(bay).length > 0,
  );
  if (fits && !outOfReach) return;

  const name = block[0].block === null ? 'The block' : `Block ${quote(block[0].block)}`;
  const cause = fits
    ? `none can reach bay ${quote(outOfReach?.id)}`
    : `they need a length of ${(cranes.count - 1) * cranes.gap}`;
  throw invalidInput(
    `${name}, from position ${rail.low} to ${rail.high}, is too short for ${cranes.count} cranes ` +
      `with a gap of ${cranes.gap}: ${cause}. Use fewer cranes or a smaller gap, or list the ` +
      `block's end bays, even if they are empty.`,
  );
}
