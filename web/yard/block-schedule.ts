import type { Bay, CraneTimes, Move, Path, Plan, Problem } from '../api/wire';

/** Moves that follow one another in one bay, by one crane, without a pause. */
export interface Spell {
  crane: number;
  bay: Bay;
  /** Among its bay's moves, from 1. */
  firstMove: number;
  startsAt: number;
  endsAt: number;
}

export interface BlockSchedule {
  /** By position. */
  bays: Bay[];
  spells: Spell[];
  paths: Path[];
  cranes: CraneTimes[];
  endsAt: number;
}

const SHORTEST_PAUSE = 0.01;

export function scheduleOf(problem: Problem, plan: Plan, block: string | null): BlockSchedule {
  const bays = problem.bays
    .filter((bay) => bay.block === block)
    .sort((a, b) => a.position - b.position);
  const tallies = new Map(bays.map((bay) => [bay.id, { bay, moves: 0 }]));
  const positionOf = (bayId: string): number | undefined => tallies.get(bayId)?.bay.position;
  const isOwn = (crane: { block?: string }): boolean => (crane.block ?? null) === block;
  const [paths, cranes] = [plan.paths.filter(isOwn), plan.cranes.filter(isOwn)];
  const latest = new Map<number, Spell>();
  const spells: Spell[] = [];
  let end = 0;

  for (const move of plan.moves) {
    if (!tallies.has(move.from.bay)) continue;
    const { crane } = move;
    end = Math.max(end, move.endsAt);
    for (const { bayId, startsAt, endsAt } of partsOf(move, paths, positionOf)) {
      const tally = tallies.get(bayId);
      if (!tally) continue;
      tally.moves++;
      const spell = latest.get(crane);
      if (spell?.bay === tally.bay && startsAt - spell.endsAt < SHORTEST_PAUSE) {
        spell.endsAt = endsAt;
      } else {
        const next = { crane, bay: tally.bay, firstMove: tally.moves, startsAt, endsAt };
        spells.push(next);
        latest.set(crane, next);
      }
    }
  }
  return { bays, spells, paths, cranes, endsAt: end };
}

/** A move's time in each bay. One between bays has a part in both, and the crane's trip between. */
function partsOf(
  { crane, from, to, startsAt, endsAt }: Move,
  paths: Path[],
  positionOf: (bayId: string) => number | undefined,
): { bayId: string; startsAt: number; endsAt: number }[] {
  if (!to || to.bay === from.bay) return [{ bayId: from.bay, startsAt, endsAt }];
  const points = paths.find((path) => path.crane === crane)?.points ?? [];
  const during = points.filter(([seconds]) => startsAt <= seconds && seconds <= endsAt);
  const departs = during.findLast(([, at]) => at === positionOf(from.bay))?.[0] ?? startsAt;
  const arrives = during.find(([, at]) => at === positionOf(to.bay))?.[0] ?? endsAt;
  return [
    { bayId: from.bay, startsAt, endsAt: departs },
    { bayId: to.bay, startsAt: arrives, endsAt },
  ];
}

/** The points within a stretch of time, and one beyond each end. */
export function pointsWithin({ points }: Path, from: number, to: number): Path['points'] {
  const first = points.findLastIndex(([seconds]) => seconds <= from);
  const last = points.findIndex(([seconds]) => seconds >= to);
  const within = points.slice(Math.max(0, first), last < 0 ? undefined : last + 1);
  // A crane that has finished stays where it is.
  return last < 0 ? [...within, [to, points[points.length - 1][1]]] : within;
}
