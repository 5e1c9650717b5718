import { type Crane, gantrySeconds, roundSeconds } from '../crane';
import { counted, quote } from '../phrases';
import type { Path, Step } from '../plan';
import type { Bay } from '../problem';
import type { Rail } from '../rail';
import type { SitedMove, TrolleyPlace } from '../trolley';
import { CraneLog, type Timekeeper } from './crane-log';
import { arrivalAt, checkGap, checkPath, staysAt } from './crane-paths';
import { IllegalMove, TIME_TOLERANCE } from './illegal-move';

/** Several cranes on one block. The plan says who moves when, and that is checked here. */
export class CraneTeam implements Timekeeper {
  readonly logs: readonly CraneLog[];
  private lastStart = 0;
  /** When the latest move from or to each bay ends. */
  private readonly busyUntil = new Map<Bay, number>();

  /** Throws `IllegalMove` unless the paths can be followed without a collision. */
  constructor(
    private readonly crane: Crane,
    rail: Rail,
    trolleys: readonly TrolleyPlace[],
    paths: readonly Path[],
    private readonly overlapping: (bay: Bay) => readonly Bay[],
  ) {
    const ordered = paths.toSorted((a, b) => a.crane - b.crane);
    if (ordered.length !== rail.count || ordered.some((path, index) => path.crane !== index + 1)) {
      throw new IllegalMove(
        `A block with ${rail.count} cranes needs one path for each, numbered from 1.`,
      );
    }
    this.logs = ordered.map((path, index) => {
      const log = new CraneLog(crane, trolleys[index]);
      log.points = path.points;
      log.travellingSeconds = checkPath(path, crane, rail);
      if (index > 0) checkGap(ordered[index - 1], path, rail.gap);
      return log;
    });
  }

  perform({ crane, startsAt }: Step, move: SitedMove): ReturnType<Timekeeper['perform']> {
    if (crane === undefined || startsAt === undefined) {
      throw new IllegalMove('With several cranes, each move must give its crane and startsAt.');
    }
    const log = this.logs[crane - 1] as CraneLog | undefined;
    if (!log)
      throw new IllegalMove(
        `There is no crane ${crane}: the block has ${counted(this.logs.length, 'crane')}.`,
      );
    if (startsAt < this.lastStart) {
      throw new IllegalMove(
        `It starts at ${startsAt} s, before ${this.lastStart} s. Moves come in order of startsAt.`,
      );
    }
    if (startsAt < log.freeAt - TIME_TOLERANCE) {
      throw new IllegalMove(
        `It starts at ${startsAt} s, but crane ${crane} is busy until ${roundSeconds(log.freeAt)} s.`,
      );
    }

    const checkStay = (bay: Bay, from: number, until: number): void => {
      if (staysAt(log.points, bay.position, from, until)) return;
      throw new IllegalMove(
        `Crane ${crane}'s path is not over bay ${quote(bay.id)} from ${roundSeconds(from)} s to ${roundSeconds(until)} s.`,
      );
    };
    const { bay, endBay } = move;
    let [leavesAt, arrivesAt] = [startsAt, startsAt];
    if (endBay !== bay) {
      leavesAt += log.liftSeconds(move);
      checkStay(bay, startsAt, leavesAt);
      // A loaded crane may have to wait for its neighbour, so only its path says when it arrives.
      const soonest = leavesAt + gantrySeconds(this.crane, bay.position, endBay.position);
      arrivesAt = arrivalAt(log.points, endBay.position, startsAt, soonest);
    }
    log.work(startsAt, move, arrivesAt - leavesAt);
    const endsAt = roundSeconds(log.freeAt);
    checkStay(endBay, arrivesAt, endsAt);
    this.occupy([bay, endBay], startsAt, endsAt);
    this.lastStart = startsAt;
    return { crane, startsAt, endsAt };
  }

  /** Moves on the same ground take turns, so their order in the plan is the order of their effects. */
  private occupy(bays: readonly Bay[], startsAt: number, endsAt: number): void {
    for (const bay of bays) {
      for (const near of [bay, ...this.overlapping(bay)]) {
        const until = this.busyUntil.get(near) ?? 0;
        if (startsAt >= until - TIME_TOLERANCE) continue;
        throw new IllegalMove(
          `It starts at ${startsAt} s, but another crane is working on the ground of bay ${quote(near.id)} until ${until} s.`,
        );
      }
    }
    for (const bay of bays) this.busyUntil.set(bay, endsAt);
  }
}
