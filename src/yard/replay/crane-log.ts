import { type Crane, moveSeconds, moveTrajectory } from '../crane';
import type { Path, Slot, Step } from '../plan';
import type { Bay } from '../problem';
import { travelOf, type TrolleyPlace } from '../trolley';

/** One crane during a replay: where its trolley stands, and what it has done. */
export class CraneLog {
  workingSeconds = 0;
  travellingSeconds = 0;
  trajectory = 0;
  /** When its last move ended. */
  freeAt = 0;
  points: Path['points'] = [];

  constructor(
    private readonly crane: Crane,
    private trolley: TrolleyPlace,
  ) {}

  work(startsAt: number, bay: Bay, from: Slot, to: Slot | null): void {
    const travel = travelOf(this.crane, bay, this.trolley, from, to);
    const seconds = moveSeconds(this.crane, travel);
    this.workingSeconds += seconds;
    this.trajectory += moveTrajectory(travel);
    this.freeAt = startsAt + seconds;
    this.trolley = to?.stack ?? 'lane';
  }
}

/** A block's cranes during a replay. */
export interface Timekeeper {
  readonly logs: readonly CraneLog[];
  /** Has the step's crane make the move. Throws `IllegalMove` if it cannot. */
  perform(
    step: Step,
    bay: Bay,
    from: Slot,
    to: Slot | null,
  ): { crane: number; startsAt: number; endsAt: number };
}
