import { type Crane, roundSeconds } from '../../yard/crane';
import { POSITION_TOLERANCE } from '../../yard/fields';
import type { Draft, Step } from '../../yard/plan';
import type { Rail } from '../../yard/rail';
import { stepOf } from '../bay-steps';
import type { Dig } from './digs';
import { pointsOf, type Track, trackFrom, withTrip } from './track';

/** Hand-overs are this far apart at least, so that their order shows in times given to 0.01 s. */
const HAND_OVER_SPACING = 0.02;

interface Booking {
  readonly crane: number;
  readonly dig: Dig;
  readonly isOpening: boolean;
  readonly startsAt: number;
  /** The retrieval may have to wait for its turn, after the digging is done. */
  readonly retrievalStartsAt: number;
  readonly previous: Booking | undefined;
}

/**
 * A block's schedule in the making. Each dig is booked at the earliest time that the bookings before
 * it allow, and never waits for a later one, so there can be no deadlock. Copies are cheap.
 */
export class Timetable {
  private constructor(
    private readonly rail: Rail,
    private readonly crane: Crane,
    readonly tracks: Track[],
    /** When the last hand-over of the rounds before this one ends. */
    private turnAt: number,
    private last: Booking | undefined,
  ) {}

  /** Cranes start as near to the positions wished for as the rail allows, unless they have their places. */
  static startingAt(wished: readonly number[], rail: Rail, crane: Crane): Timetable {
    let floor = rail.low;
    const tracks = (rail.starts ?? wished).map((wish, index) => {
      const position = Math.max(floor, Math.min(wish, rail.highestFor(index)));
      floor = position + rail.gap;
      return trackFrom(position);
    });
    return new Timetable(rail, crane, tracks, -HAND_OVER_SPACING, undefined);
  }

  /** A crane that gives way is done before the one that it makes room for. */
  get makespan(): number {
    return this.tracks.reduce((latest, track) => Math.max(latest, track.freeAt), 0);
  }

  copy(): Timetable {
    return new Timetable(this.rail, this.crane, [...this.tracks], this.turnAt, this.last);
  }

  book(crane: number, dig: Dig): void {
    this.bring(crane, dig.bay.position);
    const { end, freeAt: startsAt, hasWorked } = this.tracks[crane];
    const seconds = hasWorked ? dig.seconds : dig.seconds.with(0, dig.openingSeconds[crane]);
    const retrieval = seconds[seconds.length - 1];
    const dug = startsAt + dig.totalSeconds + seconds[0] - dig.seconds[0] - retrieval;
    const retrievalStartsAt = roundSeconds(
      Math.max(startsAt, dug, this.turnAt + HAND_OVER_SPACING - retrieval),
    );
    this.tracks[crane] = {
      end,
      freeAt: roundSeconds(retrievalStartsAt + retrieval),
      hasWorked: true,
    };
    this.last = {
      crane,
      dig,
      isOpening: !hasWorked,
      startsAt,
      retrievalStartsAt,
      previous: this.last,
    };
  }

  /** Whatever is booked from now on is handed over after all that has been booked so far. */
  endRound(): void {
    this.turnAt = this.makespan;
  }

  toDraft(block: string | null): Draft {
    const bookings: Booking[] = [];
    for (let booking = this.last; booking; booking = booking.previous) bookings.push(booking);
    return {
      steps: bookings
        .reverse()
        .flatMap(stepsOf)
        .sort((a, b) => a.startsAt - b.startsAt),
      paths: this.tracks.map((track, index) => ({
        ...(block === null ? {} : { block }),
        crane: index + 1,
        points: pointsOf(track, this.makespan),
      })),
    };
  }

  /** Any crane in the way gives way first, when it has done what it is booked for. */
  private bring(crane: number, goal: number): void {
    const { tracks, rail } = this;
    const direction = Math.sign(goal - tracks[crane].end.position);
    if (Math.abs(goal - tracks[crane].end.position) < POSITION_TOLERANCE / 10) return;

    const neighbour = crane + direction;
    const hasNeighbour = neighbour >= 0 && neighbour < tracks.length;
    const clear = goal + direction * rail.gap;
    if (hasNeighbour && (clear - tracks[neighbour].end.position) * direction > 0)
      this.bring(neighbour, clear);
    tracks[crane] = withTrip(
      tracks[crane],
      goal,
      hasNeighbour ? tracks[neighbour] : undefined,
      this.crane,
      rail.gap,
    );
  }
}

function stepsOf({
  crane,
  dig,
  isOpening,
  startsAt,
  retrievalStartsAt,
}: Booking): (Step & { startsAt: number })[] {
  let time = startsAt;
  return dig.moves.map((move, index) => {
    const isRetrieval = index === dig.moves.length - 1;
    const step = {
      ...stepOf(dig.bay, move),
      crane: crane + 1,
      startsAt: isRetrieval ? retrievalStartsAt : Math.min(retrievalStartsAt, roundSeconds(time)),
    };
    time += isOpening && index === 0 ? dig.openingSeconds[crane] : dig.seconds[index];
    return step;
  });
}
