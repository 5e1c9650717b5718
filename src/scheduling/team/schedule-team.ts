import type { BayPlan } from '../../solver/solve-bay';
import type { Crane } from '../../yard/crane';
import type { Draft } from '../../yard/plan';
import type { Bay, PlanningOptions } from '../../yard/problem';
import { Rail } from '../../yard/rail';
import { roundsOf } from '../visits';
import { type Dig, digsOf } from './digs';
import { Timetable } from './timetable';
import { shareOut } from './zones';

/** A round's digs: for each of its bays up the block, in the order of that bay's plan. */
type RoundDigs = readonly (readonly Dig[])[];

/** The beam narrows for a large block, so that joining stays quick. It never depends on the clock. */
const WIDEST_BEAM = 64;
const BOOKINGS_ALLOWED = 400_000;

const SWEEPS = [true, false].flatMap((splitsBays) =>
  ([1, -1] as const).map((direction) => ({ splitsBays, direction })),
);

/**
 * Shares a block's digs among its cranes and times them, for the least makespan: a beam search over
 * the rounds, which tries each crane for a single bay and several sweeps for a round of many.
 */
export function scheduleTeam(
  block: readonly Bay[],
  plans: ReadonlyMap<Bay, BayPlan>,
  { crane, cranes, order }: PlanningOptions,
): Draft {
  const rail = new Rail(block, cranes);
  const pending = new Map([...plans].map(([bay, plan]) => [bay, digsOf(bay, plan, crane)]));
  const digs = [...pending.values()].flat();
  const rounds = roundsOf(block, order).map((round) =>
    round.map(({ bay, retrievals }) => pending.get(bay)?.splice(0, retrievals) ?? []),
  );
  const typicalDig = digs.reduce((sum, dig) => sum + dig.totalSeconds, 0) / digs.length;
  const bookingsPerTimetable = rounds.reduce(
    (sum, round) => sum + round.flat().length * (round.length > 1 ? 12 * SWEEPS.length : 1),
    1,
  );
  const width = Math.max(
    2,
    Math.min(WIDEST_BEAM, Math.floor(BOOKINGS_ALLOWED / bookingsPerTimetable)),
  );

  let beam = openings(rounds, rail, crane);
  rounds.forEach((round, index) => {
    const children = beam.flatMap((timetable) => waysThrough(round, timetable, rail, crane));
    // A crane that is free much earlier than the rest gains nothing: it has to wait for its turn.
    const lead = index + 1 < rounds.length ? crane.gantryStart + 2 * typicalDig : 0;
    beam = fittest(children, lead, width);
  });
  return beam[0].toDraft(block[0].block);
}

/** Empty timetables, with each crane at the first bay of its share of the first round, or of all. */
function openings(rounds: readonly RoundDigs[], rail: Rail, crane: Crane): Timetable[] {
  const inTurn = rounds.flat(2);
  const readyAt = Array<number>(rail.count).fill(0);
  const byPosition = inTurn.toSorted((a, b) => a.bay.position - b.bay.position).map((dig) => [dig]);
  const zones = shareOut(byPosition, readyAt, { rail, crane, direction: 1, splitsBays: false }).map(
    (zone) => new Set(zone),
  );
  const firstInZone = zones.map((zone) => inTurn.find((dig) => zone.has(dig)));
  const firstInSweep = SWEEPS.map((sweep) =>
    shareOut(rounds.at(0) ?? [], readyAt, { rail, crane, ...sweep }).map((share) => share.at(0)),
  );
  return [firstInZone, ...firstInSweep].map((firsts) => {
    const wished = firsts.map(
      (dig, index) => (dig ?? firstInZone[index])?.bay.position ?? rail.lowestFor(index),
    );
    return Timetable.startingAt(wished, rail, crane);
  });
}

function waysThrough(
  round: RoundDigs,
  timetable: Timetable,
  rail: Rail,
  crane: Crane,
): Timetable[] {
  const readyAt = timetable.tracks.map((track) => track.freeAt);
  const positions = [round[0], round[round.length - 1]].map(([{ bay }]) => bay.position);
  const alone = rail
    .cranesReaching(positions[0])
    .filter((index) => rail.reaches(index, positions[1]));
  const allTo = (worker: number): Dig[][] =>
    readyAt.map((_, index) => (index === worker ? round.flat() : []));
  const sweeps =
    round.length > 1
      ? SWEEPS.map((sweep) => shareOut(round, readyAt, { rail, crane, ...sweep }))
      : [];
  return [...alone.map(allTo), ...sweeps].map((shares) =>
    bookRound(timetable.copy(), round, shares),
  );
}

/** Whichever crane is free first books its next stay. A bay's digs keep their order whoever comes. */
function bookRound(timetable: Timetable, round: RoundDigs, shares: Dig[][]): Timetable {
  const unbooked = new Map(round.map((digs) => [digs[0].bay, digs.toReversed()]));
  const toDo = shares.map((share) => share.toReversed());
  for (;;) {
    let crane = -1;
    toDo.forEach((share, index) => {
      if (
        share.length > 0 &&
        (crane < 0 || timetable.tracks[index].freeAt < timetable.tracks[crane].freeAt)
      )
        crane = index;
    });
    if (crane < 0) break;
    const { bay } = toDo[crane][toDo[crane].length - 1];
    for (; toDo[crane].at(-1)?.bay === bay; toDo[crane].pop()) {
      const dig = unbooked.get(bay)?.pop();
      if (dig) timetable.book(crane, dig);
    }
  }
  timetable.endRound();
  return timetable;
}

/** The most promising timetables, at most two for each placing of the cranes so that they differ. */
function fittest(timetables: Timetable[], lead: number, width: number): Timetable[] {
  const scored = timetables.map((timetable) => {
    const { makespan, tracks } = timetable;
    const busy = tracks.reduce((sum, track) => sum + Math.max(track.freeAt, makespan - lead), 0);
    return { timetable, score: makespan + (2 * busy) / tracks.length };
  });
  const scoresByPlacing = new Map<string, number[]>();
  const kept: Timetable[] = [];
  for (const { timetable, score } of scored.sort((a, b) => a.score - b.score)) {
    const placing = timetable.tracks.map((track) => track.end.position).join();
    const scores = scoresByPlacing.get(placing) ?? [];
    if (scores.length === 2 || scores.includes(score)) continue;
    scoresByPlacing.set(placing, [...scores, score]);
    if (kept.push(timetable) === width) break;
  }
  return kept;
}
