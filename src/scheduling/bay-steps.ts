import type { BayPlan } from '../solver/solve-bay';
import { topOf } from '../yard/ground';
import type { YardMove } from '../yard/moves';
import type { Step } from '../yard/plan';
import type { Bay } from '../yard/problem';

/** A bay's plan with the slots that its moves begin and end in. */
export function movesOf(bay: Bay, { moves }: Pick<BayPlan, 'moves'>): YardMove[] {
  const tops = bay.stacks.map((_, index) => topOf(bay, index + 1));
  return moves.map(([source, stack]) => {
    const from = { bay: bay.id, stack: source, tier: tops[source - 1]-- };
    if (stack === null) return { kind: 'retrieval', from };
    return { kind: 'relocation', from, to: { bay: bay.id, stack, tier: ++tops[stack - 1] } };
  });
}

/** Cuts moves after each retrieval. */
export function digsIn(moves: readonly YardMove[]): YardMove[][] {
  const digs: YardMove[][] = [];
  let start = 0;
  moves.forEach(({ kind }, index) => {
    if (kind === 'retrieval') digs.push(moves.slice(start, (start = index + 1)));
  });
  return digs;
}

export function stepOf(move: YardMove): Step {
  return { from: move.from, to: move.kind === 'relocation' ? move.to : null };
}
