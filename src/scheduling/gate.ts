import { findMethod } from '../solver/registry';
import { roundSeconds } from '../yard/crane';
import { hasForecast } from '../yard/due';
import { invalidInput } from '../yard/errors';
import { withLinkedBays } from '../yard/ground';
import { quote } from '../yard/phrases';
import type { Arrival, Placement } from '../yard/placement';
import type { Slot } from '../yard/plan';
import { type Bay, findHolder, measureOf, type Problem } from '../yard/problem';
import { slotIn } from '../yard/replay/read-step';
import { replayPlacement } from '../yard/replay/replay-placement';
import { type RankedSlot, rankSlots } from './placing/rank-slots';
import { reasonFor } from './placing/slot-reason';
import { verdictOn } from './placing/slot-verdict';

/** The search time for a truck that is waiting. */
export const GATE_TIME_LIMIT_MS = 20;

const ALTERNATIVES = 3;

/** Chooses the slot for an arriving container. The clock has no say in the choice. */
export function planArrival(problem: Problem, arrival: Arrival): Placement {
  const startedAt = performance.now();
  const ranked = rankSlots(problem, arrival);
  const [{ to, reason }, ...alternatives] = ranked
    .slice(0, 1 + ALTERNATIVES)
    .map((slot, place) => choiceOf(slot, verdictOn(ranked, place, problem)));
  const replayed = replayPlacement(problem, arrival.container, to);
  if (!replayed.legal) throw new Error(`The placement is illegal. ${replayed.violation.reason}`);

  const { moves, metrics, cranes, paths } = replayed;
  const solveMs = Math.round((performance.now() - startedAt) * 1000) / 1000;
  const quickest = ranked.reduce(
    (least, { facts }) => Math.min(least, facts.moveSeconds + facts.tripSeconds),
    Infinity,
  );
  const lowerBound = problem.objective === 'relocations' ? 0 : roundSeconds(quickest);
  const provedOptimal = lowerBound >= metrics[measureOf(problem)];
  const work = ranked.length;
  return {
    container: arrival.container.id,
    to,
    reason,
    alternatives,
    plan: {
      moves,
      metrics: { ...metrics, lowerBound, provedOptimal, solveMs, work },
      bays: [{ id: to.bay, solveMs, work }],
      cranes,
      paths,
    },
  };
}

function choiceOf(
  { facts, drawbacks }: RankedSlot,
  verdict: string | undefined,
): { to: Slot; reason: string } {
  const { bay, stack, tier } = facts.site;
  const reason = reasonFor(facts, drawbacks) + (verdict ? ` ${verdict}` : '');
  return { to: slotIn(bay, stack, tier), reason };
}

/** The problem of digging one container out now. It keeps only the bays that the dig may need. */
export function problemOfDeparture(problem: Problem, containerId: string): Problem {
  const holder = findHolder(problem.bays, containerId);
  if (!holder) throw invalidInput(`Container ${quote(containerId)} is in no bay.`);
  const block = problem.bays.filter((bay) => bay.block === holder.block);
  const needed = new Set(
    problem.relocateWithin === 'block' ? block : withLinkedBays(block, [holder], problem),
  );
  // The end bays tell how much rail several cranes have.
  if (problem.cranes.count > 1) {
    const along = block.toSorted((a, b) => a.position - b.position);
    needed.add(along[0]).add(along[along.length - 1]);
  }
  const bays = block.filter((bay) => needed.has(bay)).map((bay) => askingFor(containerId, bay));
  const looksAhead = problem.objective === 'relocations' && findMethod(problem.algorithm).usesDue;
  const starts = problem.cranes.starts?.filter((start) => start.block === holder.block);
  return {
    ...problem,
    bays: looksAhead && !bays.some(hasForecast) ? bays.map(withEqualDues) : bays,
    cranes: { ...problem.cranes, ...(starts && { starts }) },
  };
}

function askingFor(containerId: string, bay: Bay): Bay {
  const stacks = bay.stacks.map((stack) =>
    stack.map((container) => ({ ...container, priority: container.id === containerId ? 1 : null })),
  );
  return { ...bay, stacks };
}

/**
 * Every dig for one container has as many relocations, so only later ones can choose among them.
 * Equal dues say that the others leave too. For crane time, the quickest dig does better than that.
 */
function withEqualDues(bay: Bay): Bay {
  return {
    ...bay,
    stacks: bay.stacks.map((stack) => stack.map((container) => ({ ...container, due: 0 }))),
  };
}
