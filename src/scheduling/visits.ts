import { type Bay, type Order, requestedPriorities } from '../yard/problem';

/** A stay of the crane at one bay. */
export interface Visit {
  bay: Bay;
  retrievals: number;
}

/**
 * The visits that the order demands of a block, in rounds. Rounds follow one another, and the
 * visits of one round, listed by position, may be made in any order.
 */
export function roundsOf(block: readonly Bay[], order: Order): Visit[][] {
  const rounds = new Map<number, Visit[]>();
  for (const bay of block.toSorted((a, b) => a.position - b.position)) {
    for (const priority of requestedPriorities(bay)) {
      const turn = order === 'block' ? priority : 0;
      const round = rounds.get(turn) ?? [];
      rounds.set(turn, round);
      const last = round.at(-1);
      if (last?.bay === bay) last.retrievals++;
      else round.push({ bay, retrievals: 1 });
    }
  }
  return [...rounds].sort(([a], [b]) => a - b).map(([, round]) => round);
}

/** A lone crane's route: in each round it serves the bay it is at, then sweeps from the nearer end. */
export function routeThrough(rounds: readonly Visit[][]): Visit[] {
  const route: Visit[] = [];
  for (const round of rounds) {
    const position = (route.at(-1) ?? round[0]).bay.position;
    const distance = (visit: Visit | undefined): number =>
      visit ? Math.abs(visit.bay.position - position) : 0;
    const elsewhere = round.filter((visit) => distance(visit) > 0);
    if (distance(elsewhere.at(-1)) < distance(elsewhere.at(0))) elsewhere.reverse();
    route.push(...round.filter((visit) => distance(visit) === 0), ...elsewhere);
  }
  return route;
}
