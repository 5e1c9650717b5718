import { type Crane, roundSeconds } from '../crane';
import { counted, quote } from '../phrases';
import type { Path, Slot, Step } from '../plan';
import type { Bay } from '../problem';
import type { Rail } from '../rail';
import type { TrolleyPlace } from '../trolley';
import { CraneLog, type Timekeeper } from './crane-log';
import { checkGap, checkPath, staysAt } from './crane-paths';
import { IllegalMove, TIME_TOLERANCE } from './illegal-move';

/** Several cranes on one block. The plan says who moves when, and that is checked here. */
export class CraneTeam implements Timekeeper {
  readonly logs: readonly CraneLog[];
  private lastStart = 0;

  /** Throws `IllegalMove` unless the paths can be followed without a collision. */
  constructor(crane: Crane, rail: Rail, trolleys: readonly TrolleyPlace[], paths: readonly Path[]) {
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

  perform(
    { crane, startsAt }: Step,
    bay: Bay,
    from: Slot,
    to: Slot | null,
  ): ReturnType<Timekeeper['perform']> {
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

    log.work(startsAt, bay, from, to);
    const endsAt = roundSeconds(log.freeAt);
    if (!staysAt(log.points, bay.position, startsAt, endsAt)) {
      throw new IllegalMove(
        `Crane ${crane}'s path is not over bay ${quote(bay.id)} from ${startsAt} s to ${endsAt} s.`,
      );
    }
    this.lastStart = startsAt;
    return { crane, startsAt, endsAt };
  }
}
