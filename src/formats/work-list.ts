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
  { moves, metrics, cranes }: Pick<Plan, 'moves' | 'cranes'> & { metrics: ReplayMetrics },
): string {
  const drawings = problem.bays.map(
    (bay) => `${titleOf(bay)}\n${drawBay(bay, problem.crane.lane)}`,
  );
  const blockOfBay = new Map(problem.bays.map(({ id, block }) => [id, block ?? undefined]));
  const lists = cranes.map(({ block, crane }) => {
    const own = moves.filter(
      (move) => move.crane === crane && blockOfBay.get(move.from.bay) === block,
    );
    const table = own.length > 0 ? formatMoves(own, problem.bays.length > 1) : 'No moves.';
    return cranes.length > 1 ? `Crane ${craneName(block, crane)}\n${table}` : table;
  });
  return [
    ...drawings,
    ...lists,
    ...(cranes.length > 1 ? [formatCraneTimes(cranes)] : []),
    formatTotals(metrics),
  ].join('\n\n');
}

function craneName(block: string | undefined, crane: number): string {
  return block === undefined ? String(crane) : `${crane} of block ${block}`;
}

function formatCraneTimes(cranes: Plan['cranes']): string {
  return formatTable(
    [left('Crane'), right('Working s'), right('Travelling s'), right('Waiting s')],
    cranes.map(({ block, crane, workingSeconds, travellingSeconds, waitingSeconds }) => [
      craneName(block, crane),
      ...[workingSeconds, travellingSeconds, waitingSeconds].map((value) => value.toFixed(2)),
    ]),
  );
}

function titleOf({ id, block, stacks }: Bay): string {
  const someStay = stacks.flat().some(({ priority }) => priority === null);
  return `Bay ${id}${block === null ? '' : `, block ${block}`} (lowest number leaves first${someStay ? ', x stays' : ''})`;
}

function formatMoves(moves: readonly Move[], withBay: boolean): string {
  const place = (slot: Slot | null): string =>
    slot ? (slot.name ?? `stack ${slot.stack}, tier ${slot.tier}`) : 'truck';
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
    Math.abs(makespanSeconds - craneSeconds) >= 0.005
      ? `, finished after ${seconds(makespanSeconds)}`
      : '';
  return (
    `Crane time ${seconds(craneSeconds)}${sideBySide}: ` +
    `${counted(retrievals, 'retrieval')} and ${counted(relocations, 'relocation')}.`
  );
}

function seconds(value: number): string {
  return `${value.toFixed(2)} s`;
}
