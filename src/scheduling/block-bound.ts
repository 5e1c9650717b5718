import { generalBound } from '../solver/bounds/general-bound';
import { SearchBay } from '../solver/search-bay';
import { SearchState } from '../solver/search-state';
import { type Crane, gantrySeconds } from '../yard/crane';
import type { Bay } from '../yard/problem';
import type { Visit } from './visits';

/**
 * A lower bound on the seconds that one crane needs for a block of several bays.
 *
 * The bounds that searches prove for single bays do not add up, because the trolley can arrive
 * anywhere when the crane changes bay in the middle of a dig.
 */
export function blockSecondsBound(
  block: readonly Bay[],
  rounds: readonly Visit[][],
  crane: Crane,
): number {
  const widest = Math.max(...block.map((bay) => bay.stacks.length));
  // The trolley keeps its stack number, which in a wider bay is farther from a right-hand lane.
  const shiftsForFree = crane.lane === 'right' && block.some((bay) => bay.stacks.length < widest);
  const someStay = block.some((bay) => bay.stacks.flat().some(({ priority }) => priority === null));
  const trolleyEmpty = shiftsForFree
    ? 0
    : Math.min(crane.trolleyEmpty, someStay ? crane.trolleyLoaded : Infinity);

  const fromLane: Crane = { ...crane, trolleyEmpty, start: 'lane' };
  const inBays = block
    .map((bay) => new SearchBay(bay, fromLane, 'crane-time'))
    .reduce((sum, bay) => sum + generalBound(bay)(new SearchState(bay)), 0);
  const headStart = crane.start === 'lane' ? 0 : widest * trolleyEmpty;
  return Math.max(0, inBays - headStart) + gantryBound(rounds, crane);
}

/** Each round takes a sweep over its bays, and a trip to it unless it shares a bay with the last. */
function gantryBound(rounds: readonly Visit[][], crane: Crane): number {
  let seconds = 0;
  let previous: number[] = [];
  for (const round of rounds) {
    const positions = round.map((visit) => visit.bay.position);
    for (let next = 1; next < positions.length; next++) {
      seconds += gantrySeconds(crane, positions[next - 1], positions[next]);
    }
    if (previous.length > 0) seconds += gantrySeconds(crane, 0, leastDistance(previous, positions));
    previous = positions;
  }
  return seconds;
}

/** Between any two members of two ascending lists. */
function leastDistance(first: readonly number[], second: readonly number[]): number {
  let least = Infinity;
  for (let inFirst = 0, inSecond = 0; inFirst < first.length && inSecond < second.length;) {
    least = Math.min(least, Math.abs(first[inFirst] - second[inSecond]));
    if (first[inFirst] < second[inSecond]) inFirst++;
    else inSecond++;
  }
  return least;
}
