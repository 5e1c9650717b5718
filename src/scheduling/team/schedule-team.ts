import type { BayPlan } from '../../solver/solve-bay';
import type { Crane } from '../../yard/crane';
import { trolleysIn } from '../../yard/crane-starts';
import type { Draft } from '../../yard/plan';
import type { Bay, PlanningOptions } from '../../yard/problem';
import { Rail } from '../../yard/rail';
import { shortestRoute } from '../route';
import { roundsOf, type Visit } from '../visits';
import { waysThrough } from './book-round';
import { type Dig, digsOf, type RoundDigs } from './digs';
import { openings, soloOpening } from './openings';
import type { Timetable } from './timetable';

/** The beam narrows for a large block, so that joining stays quick. It never depends on the clock. */
const WIDEST_BEAM = 64;
const BOOKINGS_ALLOWED = 800_000;
/** Sharing out a round of several bays costs about this many times as much as booking it. */
const SHARING_EFFORT = 25;

/** Shares a block's digs among its cranes and times them, for the least makespan. */
export function scheduleTeam(
  block: readonly Bay[],
  plans: ReadonlyMap<Bay, BayPlan>,
  { crane, cranes, order }: PlanningOptions,
): Draft {
  const rail = new Rail(block, cranes);
  const trolleys = trolleysIn(block, { crane, cranes });
  const digs = new Map([...plans].map(([bay, plan]) => [bay, digsOf(bay, plan, crane, trolleys)]));
  const rounds = roundsOf(block, order);
  const shared = searchRounds(rounds.map(dealerOf(digs)), rail, crane);
  const solo = bookSolo(dealerOf(digs)(shortestRoute(rounds, crane).visits).flat(), rail, crane);
  // Where the work is close together, more cranes can only be in the way.
  return (solo && solo.makespan < shared.makespan ? solo : shared).toDraft(block[0].block);
}

/** Gives each visit the next digs of its bay. */
function dealerOf(digs: ReadonlyMap<Bay, Dig[]>): (visits: readonly Visit[]) => Dig[][] {
  const pending = new Map([...digs].map(([bay, ofBay]) => [bay, [...ofBay]]));
  return (visits) =>
    visits.map(({ bay, retrievals }) => pending.get(bay)?.splice(0, retrievals) ?? []);
}

/** One crane makes all the digs, if one can reach them all. */
function bookSolo(digs: readonly Dig[], rail: Rail, crane: Crane): Timetable | undefined {
  const positions = [...new Set(digs.map(({ bay }) => bay.position))];
  const worker = rail.cranesReaching(...positions).at(0);
  if (worker === undefined || digs.length === 0) return undefined;
  const timetable = soloOpening(worker, positions[0], rail, crane);
  for (const dig of digs) timetable.book(worker, dig);
  return timetable;
}

/** A beam search, one round to a level. */
function searchRounds(rounds: readonly RoundDigs[], rail: Rail, crane: Crane): Timetable {
  const digs = rounds.flat(2);
  const typicalDig = digs.reduce((sum, dig) => sum + dig.totalSeconds, 0) / digs.length;
  const effort = rounds.reduce(
    (sum, round) => sum + round.flat().length * (round.length > 1 ? SHARING_EFFORT : 1),
    1,
  );
  const width = Math.max(
    2,
    Math.min(WIDEST_BEAM, Math.floor(BOOKINGS_ALLOWED / (effort * rail.count))),
  );

  let beam = openings(rounds, rail, crane);
  rounds.forEach((round, index) => {
    const children = beam.flatMap((timetable) => waysThrough(round, timetable, rail, crane));
    // A crane that is free much earlier than the rest gains nothing: it has to wait for its turn.
    const lead = index + 1 < rounds.length ? crane.gantryStart + 2 * typicalDig : 0;
    beam = fittest(children, lead, width);
  });
  return beam[0];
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
