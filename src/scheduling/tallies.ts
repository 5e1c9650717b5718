import { roundSeconds } from '../yard/crane';
import { YardplanError } from '../yard/errors';
import type { Plan } from '../yard/plan';
import type { Problem } from '../yard/problem';
import { planProblem } from './plan-problem';
import { splitProblem } from './split-problem';

/** What terminals commonly do today, and so what savings are measured against. */
const MIN_MAX_RULE = {
  algorithm: 'greedy',
  algorithmOptions: { index: 'mni' },
  variant: 'restricted',
} as const;

/** A plan's crane time in one of the bays where it has moves. */
export interface BayTally {
  bayId: string;
  /** Its moves, and a share of the gantry travel for each time that a crane comes to it. */
  craneSeconds: number;
  /** In its moves, against the Min-Max rule. Null where that rule cannot plan the bay. */
  savedSeconds: number | null;
  relocations: number;
  retrievals: number;
}

export interface TalliedPlan {
  plan: Plan;
  tallies: BayTally[];
}

interface BayWork {
  seconds: number;
  visits: number;
  relocations: number;
  retrievals: number;
}

export async function withTallies(problem: Problem, plan: Plan): Promise<TalliedPlan> {
  const work = workByBay(problem, plan);
  const gantrySeconds = plan.cranes.reduce((sum, crane) => sum + crane.travellingSeconds, 0);
  const allVisits = [...work.values()].reduce((sum, { visits }) => sum + visits, 0);

  const tallies: BayTally[] = [];
  for (const part of splitProblem(problem)) {
    const [{ id: bayId }] = part.bays;
    const inBay = work.get(bayId);
    if (!inBay) continue;
    const { seconds, visits, relocations, retrievals } = inBay;
    const byRule = await secondsByRule(part);
    tallies.push({
      bayId,
      craneSeconds: roundSeconds(seconds + (gantrySeconds * visits) / allVisits),
      // Each move's times are rounded, so the same plan can differ from itself by a hair.
      savedSeconds: byRule === null ? null : Math.round((byRule - seconds) * 100) / 100 + 0,
      relocations,
      retrievals,
    });
  }
  return { plan, tallies };
}

function workByBay({ bays }: Problem, { moves }: Plan): Map<string, BayWork> {
  const blockOf = new Map(bays.map(({ id, block }) => [id, block ?? '']));
  const bayOfCrane = new Map<string, string>();
  const work = new Map<string, BayWork>();
  for (const { crane, from, to, startsAt, endsAt } of moves) {
    const inBay = work.get(from.bay) ?? { seconds: 0, visits: 0, relocations: 0, retrievals: 0 };
    const craneKey = `${crane} ${blockOf.get(from.bay) ?? ''}`;
    if (bayOfCrane.get(craneKey) !== from.bay) inBay.visits++;
    inBay.seconds += endsAt - startsAt;
    inBay[to ? 'relocations' : 'retrievals']++;
    bayOfCrane.set(craneKey, from.bay);
    work.set(from.bay, inBay);
  }
  return work;
}

async function secondsByRule(part: Problem): Promise<number | null> {
  try {
    return (await planProblem({ ...part, ...MIN_MAX_RULE })).metrics.craneSeconds;
  } catch (error) {
    // Stacking rules can defeat it.
    if (error instanceof YardplanError) return null;
    throw error;
  }
}
