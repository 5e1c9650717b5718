import { counted } from '../yard/phrases';
import type { Move, Plan, ReplayMetrics, Slot } from '../yard/plan';
import type { Bay, Problem } from '../yard/problem';
import { drawBay } from './bay-drawing';
import { formatTable, left, right } from './text-table';

/** A plan for people: the bays as they stand, the moves, and the totals. */
export function formatPlan(problem: Problem, plan: Plan): string {
  const { algorithm, variant, objective } = problem;
  const { lowerBound, provedOptimal, solveMs } = plan.metrics;
  const bound =
    objective === 'relocations' ? counted(lowerBound, 'relocation') : seconds(lowerBound);
  return [
    formatWorkList(problem, plan),
    provedOptimal ? 'Proved optimal.' : `No plan can take less than ${bound}.`,
    `Planned by ${algorithm} (${variant}, ${objective}) in ${solveMs.toFixed(1)} ms.`,
  ].join('\n');
}

export function formatWorkList(
  problem: Problem,
  { moves, metrics }: { moves: Move[]; metrics: ReplayMetrics },
): string {
  const drawings = problem.bays.map(
    (bay) => `${titleOf(bay)}\n${drawBay(bay, problem.crane.lane)}`,
  );
  const table =
    moves.length > 0 ? formatMoves(moves, problem.bays.length > 1) : 'Nothing has to leave.';
  return [...drawings, table, formatTotals(metrics)].join('\n\n');
}

function titleOf({ id, block, stacks }: Bay): string {
  const someStay = stacks.flat().some(({ priority }) => priority === null);
  return `Bay ${id}${block === null ? '' : `, block ${block}`} (lowest number leaves first${someStay ? ', x stays' : ''})`;
}

function formatMoves(moves: readonly Move[], withBay: boolean): string {
  const place = (slot: Slot | null): string =>
    slot ? `stack ${slot.stack}, tier ${slot.tier}` : 'truck';
  const columns = [right('#'), right('Start s'), right('End s'), left('Move'), left('Container')];
  return formatTable(
    [...columns, ...(withBay ? [left('Bay')] : []), left('From'), left('To')],
    moves.map((move, index) => [
      String(index + 1),
      move.startsAt.toFixed(2),
      move.endsAt.toFixed(2),
      move.kind === 'relocation' ? 'relocate' : 'retrieve',
      move.container,
      ...(withBay ? [move.from.bay] : []),
      place(move.from),
      place(move.to),
    ]),
  );
}

function formatTotals({
  craneSeconds,
  makespanSeconds,
  retrievals,
  relocations,
}: ReplayMetrics): string {
  const sideBySide =
    makespanSeconds < craneSeconds ? `, finished after ${seconds(makespanSeconds)}` : '';
  return (
    `Crane time ${seconds(craneSeconds)}${sideBySide}: ` +
    `${counted(retrievals, 'retrieval')} and ${counted(relocations, 'relocation')}.`
  );
}

function seconds(value: number): string {
  return `${value.toFixed(2)} s`;
}
