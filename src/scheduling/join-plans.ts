import type { BayPlan } from '../solver/solve-bay';
import { roundSeconds } from '../yard/crane';
import { startsIn } from '../yard/crane-starts';
import type { Draft, Plan } from '../yard/plan';
import { type Bay, blocksOf, measureOf, type Problem } from '../yard/problem';
import { replay } from '../yard/replay/replay';
import { stepOf } from './bay-steps';
import { blockSecondsBound, teamGantryBound } from './block-bound';
import { shortestRoute } from './route';
import { scheduleTeam } from './team/schedule-team';
import { roundsOf } from './visits';

/** Rounding errors grow with the size of a sum. */
const toleranceFor = (cost: number): number => 1e-5 + 1e-10 * cost;

/** Joins the plans of the problem's bays, given in its order. The metrics come from a replay. */
export function joinPlans(problem: Problem, bayPlans: readonly BayPlan[]): Plan {
  const plans = new Map(problem.bays.map((bay, index) => [bay, bayPlans[index]]));
  const blocks = blocksOf(problem.bays).map((block) => joinBlock(block, plans, problem));
  const replayed = replay(problem, {
    steps: blocks.flatMap(({ steps }) => steps),
    paths: blocks.flatMap(({ paths }) => paths),
  });
  if (!replayed.legal) {
    const { move, reason } = replayed.violation;
    throw new Error(`${problem.algorithm} made a plan whose move ${move} is illegal. ${reason}`);
  }

  const { moves, metrics, paths, cranes } = replayed;
  const measure = measureOf(problem);
  const cost = metrics[measure];
  const bounds = blocks.map((block) => block.lowerBound);
  const bound = measure === 'makespanSeconds' ? Math.max(...bounds) : sum(bounds);
  if (bound > cost + toleranceFor(cost)) {
    throw new Error(`${problem.algorithm} claims a lower bound of ${bound} on a plan of ${cost}.`);
  }
  const provedOptimal = bound >= cost - toleranceFor(cost);
  const bays = [...plans].map(([{ id }, { solveMs, work }]) => ({
    id,
    solveMs: roundMs(solveMs),
    work,
  }));
  return {
    moves,
    metrics: {
      ...metrics,
      lowerBound: provedOptimal ? cost : roundSeconds(bound),
      provedOptimal,
      solveMs: roundMs(sum(bays.map((bay) => bay.solveMs))),
      work: sum(bays.map((bay) => bay.work)),
    },
    bays,
    cranes,
    paths,
  };
}

function joinBlock(
  block: readonly Bay[],
  all: ReadonlyMap<Bay, BayPlan>,
  problem: Problem,
): Draft & { lowerBound: number } {
  const plans = new Map(
    block.flatMap((bay) => {
      const plan = all.get(bay);
      return plan ? [[bay, plan] as const] : [];
    }),
  );
  const { gantrySeconds, ...draft } =
    problem.cranes.count === 1
      ? scheduleLoneCrane(block, plans, problem)
      : { ...scheduleTeam(block, plans, problem), gantrySeconds: teamGantryBound(block, problem) };
  const inBays = sum([...plans.values()].map((plan) => plan.lowerBound));
  if (problem.objective === 'relocations') return { ...draft, lowerBound: inBays };
  const isAlone = block.length === 1 && problem.cranes.count === 1;
  const lowerBound = isAlone
    ? inBays + gantrySeconds
    : blockSecondsBound(block, problem, gantrySeconds);
  return { ...draft, lowerBound };
}

/** No route has less gantry travel, so its time serves in the lower bound too. */
function scheduleLoneCrane(
  block: readonly Bay[],
  plans: ReadonlyMap<Bay, BayPlan>,
  { order, crane, cranes }: Problem,
): Draft & { gantrySeconds: number } {
  const start = startsIn(block, cranes).at(0)?.position;
  const { visits, gantrySeconds } = shortestRoute(roundsOf(block, order), crane, start);
  const pending = new Map([...plans].map(([bay, plan]) => [bay, plan.moves.toReversed()]));
  const draft: Draft = { steps: [], paths: [] };
  for (const { bay, retrievals } of visits) {
    for (let retrieved = 0; retrieved < retrievals;) {
      const move = pending.get(bay)?.pop();
      if (!move) throw new Error(`The plan for bay ${bay.id} ends too soon.`);
      draft.steps.push(stepOf(bay, move));
      if (move[1] === null) retrieved++;
    }
  }
  return { ...draft, gantrySeconds };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function roundMs(milliseconds: number): number {
  return Math.round(milliseconds * 1000) / 1000;
}
