import type { Crane } from '../yard/crane';
import { startsIn } from '../yard/crane-starts';
import { type Bay, blocksOf, type PlanningOptions, type Problem } from '../yard/problem';
import { shortestRoute } from './route';
import { roundsOf } from './visits';

/**
 * Where the trolley is when work begins in each bay, in the problem's order. Every visit ends with
 * a retrieval, so it is over the lane in all but the bays where a crane makes its first move.
 */
export function trolleyStarts(problem: Problem): Crane['start'][] {
  const openings = new Map(blocksOf(problem.bays).flatMap((block) => openingsOf(block, problem)));
  return problem.bays.map((bay) => {
    const start = openings.get(bay) ?? 'lane';
    if (typeof start !== 'number' || start <= bay.stacks.length) return start;
    // It comes from a wider bay, so it passes this bay's far end first.
    return problem.crane.lane === 'right' ? 'lane' : bay.stacks.length;
  });
}

function openingsOf(
  block: Bay[],
  { order, crane, cranes }: PlanningOptions,
): [Bay, Crane['start']][] {
  const starts = startsIn(block, cranes);
  if (starts.length > 1) {
    return starts.flatMap(({ position, trolley = crane.start }) =>
      block
        .filter((bay) => bay.position === position)
        .map((bay): [Bay, Crane['start']] => [bay, trolley]),
    );
  }
  const start = starts.at(0);
  const { visits } = shortestRoute(roundsOf(block, order), crane, start?.position);
  return [[visits.at(0)?.bay ?? block[0], start?.trolley ?? crane.start]];
}

/** One bay as a problem of its own. Containers never change bay, so it can be planned alone. */
export function problemOfBay(planning: PlanningOptions, bay: Bay, start: Crane['start']): Problem {
  const { crane, cranes } = planning;
  return {
    ...planning,
    bays: [bay],
    crane: { ...crane, start },
    cranes: { count: 1, gap: cranes.gap },
  };
}

export function splitProblem(problem: Problem): Problem[] {
  const starts = trolleyStarts(problem);
  return problem.bays.map((bay, index) => problemOfBay(problem, bay, starts[index]));
}
