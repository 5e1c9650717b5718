import type { BayPlan } from '../../solver/solve-bay';
import { type Crane, moveSeconds } from '../../yard/crane';
import type { Bay } from '../../yard/problem';
import { travelOf, type TrolleyPlace } from '../../yard/trolley';

/**
 * A retrieval and the relocations before it, which one crane makes in a row. It ends with the trolley
 * over the lane, so it takes the same time for any crane that has worked before.
 */
export interface Dig {
  bay: Bay;
  moves: BayPlan['moves'];
  /** Of each move. */
  seconds: number[];
  /** Of the first move, when it is a crane's very first. By crane. */
  openingSeconds: number[];
  totalSeconds: number;
}

/** A round's digs: for each of its bays up the block, in the order of that bay's plan. */
export type RoundDigs = readonly (readonly Dig[])[];

export function digsOf(
  bay: Bay,
  { moves }: BayPlan,
  crane: Crane,
  trolleys: readonly TrolleyPlace[],
): Dig[] {
  const heights = bay.stacks.map((stack) => stack.length);
  const digs: Dig[] = [];
  let dig: Dig | undefined;
  let trolley: TrolleyPlace = 'lane';
  for (const move of moves) {
    const [source, destination] = move;
    const from = { stack: source, tier: heights[source - 1]-- };
    const to =
      destination === null ? null : { stack: destination, tier: ++heights[destination - 1] };
    const secondsFrom = (place: TrolleyPlace): number =>
      moveSeconds(crane, travelOf(crane, bay, place, from, to));

    dig ??= {
      bay,
      moves: [],
      seconds: [],
      openingSeconds: trolleys.map(secondsFrom),
      totalSeconds: 0,
    };
    dig.moves.push(move);
    dig.seconds.push(secondsFrom(trolley));
    dig.totalSeconds += secondsFrom(trolley);
    trolley = destination ?? 'lane';
    if (to) continue;
    digs.push(dig);
    dig = undefined;
  }
  return digs;
}
