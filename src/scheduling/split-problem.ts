import { type Bay, blocksOf, type Problem } from '../yard/problem';
import { shortestRoute } from './route';
import { roundsOf } from './visits';

/**
 * The bays where a crane makes its first move. Every visit ends with a retrieval, so the trolley
 * reaches all other bays over the lane.
 */
export function openingBays({ bays, order, crane }: Problem): Set<Bay> {
  const firstOf = (block: Bay[]): Bay =>
    shortestRoute(roundsOf(block, order), crane).visits.at(0)?.bay ?? block[0];
  return new Set(blocksOf(bays).map(firstOf));
}

/** One bay as a problem of its own. Containers never change bay, so it can be planned alone. */
export function problemOfBay(
  problem: Omit<Problem, 'bays'>,
  bay: Bay,
  isOpening: boolean,
): Problem {
  const { crane, cranes } = problem;
  return {
    ...problem,
    bays: [bay],
    crane: isOpening ? crane : { ...crane, start: 'lane' },
    cranes: { ...cranes, count: 1 },
  };
}

export function splitProblem(problem: Problem): Problem[] {
  const opening = openingBays(problem);
  return problem.bays.map((bay) => problemOfBay(problem, bay, opening.has(bay)));
}
