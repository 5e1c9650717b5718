import type { Bay, Container, Move, Plan, Problem } from '../api/wire';

/** Longer priorities do not fit on a container, so their order is shown instead. */
const LARGEST_PRIORITY_SHOWN = 9999;

export type TrolleyPlace = number | 'lane';

export interface BayMove extends Move {
  /** Where the trolley stands before it. */
  trolley: TrolleyPlace;
}

/** One bay's part of a plan. */
export interface BayStory {
  bay: Bay;
  moves: BayMove[];
  /** For each priority: its number in the drawing, and from 0 to 1 how late it leaves. */
  turns: Map<number | null, { number: number; lateness: number }>;
}

export function storyOf(problem: Problem, plan: Plan, bay: Bay): BayStory {
  const inBlock = new Set(
    problem.bays.filter(({ block }) => block === bay.block).map(({ id }) => id),
  );
  const trolleys = new Map<number, TrolleyPlace>();
  const moves: BayMove[] = [];
  for (const move of plan.moves) {
    if (!inBlock.has(move.from.bay)) continue;
    if (move.from.bay === bay.id)
      moves.push({ ...move, trolley: trolleys.get(move.crane) ?? startOf(problem, bay, move) });
    trolleys.set(move.crane, move.to?.stack ?? 'lane');
  }
  return { bay, moves, turns: turnsIn(bay) };
}

function startOf({ crane, cranes }: Problem, bay: Bay, first: Move): TrolleyPlace {
  const own = cranes.starts?.find(
    (start) => start.block === bay.block && start.crane === first.crane,
  );
  const start = own?.trolley ?? crane.start;
  if (start === 'first-stack') return 1;
  return start === 'first-move' ? first.from.stack : start;
}

function turnsIn({ stacks }: Bay): BayStory['turns'] {
  const priorities = [...new Set(stacks.flat().flatMap(({ priority }) => priority ?? []))];
  priorities.sort((a, b) => a - b);
  const areShort = priorities.every((priority) => priority <= LARGEST_PRIORITY_SHOWN);
  return new Map(
    priorities.map((priority, rank) => [
      priority,
      {
        number: areShort ? priority : rank + 1,
        lateness: rank / Math.max(1, priorities.length - 1),
      },
    ]),
  );
}

export function stacksAfter({ bay, moves }: BayStory, count: number): Container[][] {
  const stacks = bay.stacks.map((stack) => [...stack]);
  for (const { from, to } of moves.slice(0, count)) {
    const lifted = stacks[from.stack - 1].splice(-1);
    if (to) stacks[to.stack - 1].push(...lifted);
  }
  return stacks;
}

export interface PlacedContainer {
  container: Container;
  stack: number;
  tier: number;
  isBlocker: boolean;
  isNext: boolean;
}

export function placedIn(stacks: Container[][]): PlacedContainer[] {
  const turn = ({ priority }: Container): number => priority ?? Infinity;
  const soonest = Math.min(...stacks.flat().map(turn));
  return stacks.flatMap((stack, index) =>
    stack.map((container, below) => ({
      container,
      stack: index + 1,
      tier: below + 1,
      isBlocker: stack.slice(0, below).some((under) => turn(under) < turn(container)),
      isNext: container.priority === soonest,
    })),
  );
}
