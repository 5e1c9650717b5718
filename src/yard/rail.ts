import { startsIn } from './crane-starts';
import { invalidInput } from './errors';
import { POSITION_TOLERANCE } from './fields';
import { quote } from './phrases';
import { type Bay, type PlanningOptions, requestedPriorities } from './problem';

/** Where a block's cranes can go: between its outermost bays or starts, in order, a gap apart. */
export class Rail {
  readonly low: number;
  readonly high: number;
  readonly count: number;
  readonly gap: number;
  /** Where the cranes stand at first, unless they may begin anywhere. */
  readonly starts: number[] | undefined;

  constructor(block: readonly Bay[], cranes: PlanningOptions['cranes']) {
    const { count, gap } = cranes;
    const starts = startsIn(block, cranes).map(({ position }) => position);
    const positions = [...block.map((bay) => bay.position), ...starts];
    this.starts = starts.length > 0 ? starts : undefined;
    this.low = Math.min(...positions);
    this.high = Math.max(...positions);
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
