import { isDoubtful } from '../../solver/block-moves';
import { Outlook } from '../../solver/outlook/outlook';
import { BlockState } from '../../yard/block-state';
import { YardplanError } from '../../yard/errors';
import { counted, quote } from '../../yard/phrases';
import type { Arrival } from '../../yard/placement';
import { blocksOf, type Container, type Problem } from '../../yard/problem';
import { admitArrival } from './admit-arrival';
import { closedSlots, openStacks } from './open-stacks';
import { type Drawback, gravityOf } from './slot-reason';
import { type PlacingWeights, scoreSlot, weightSetFor } from './slot-score';
import { type SlotFacts, surveySlots } from './survey';
import { PLACING_DOUBT, PLACING_WEIGHTS } from './tuned-weights';

const OBSTACLES_SHOWN = 4;

export interface RankedSlot {
  facts: SlotFacts;
  drawbacks: Drawback[];
  score: number;
  /** Those that gave the score. */
  weights: PlacingWeights;
}

/** Every slot that the arrival may take, best first. Throws `infeasible` if there is none. */
export function rankSlots(problem: Problem, arrival: Arrival): RankedSlot[] {
  const allowed = admitArrival(problem, arrival);
  const container: Container = { ...arrival.container, priority: null };
  const blocks = blocksOf(problem.bays).filter((bays) => bays.some(({ id }) => allowed.has(id)));
  const stacks = [[container], ...blocks.flat().flatMap((bay) => bay.stacks)];
  const outlook = new Outlook(stacks, problem.now, PLACING_DOUBT);
  const weights = PLACING_WEIGHTS[weightSetFor(problem.objective, outlook.hasDues)];
  const busy = new Set(arrival.busyStacks?.map(({ bay, stack }) => `${stack} ${bay}`));

  const obstacles: string[] = [];
  const ranked = blocks.flatMap((bays) => {
    const block = new BlockState(bays, problem);
    const candidates = block.bays.filter(({ id }) => allowed.has(id));
    const open = openStacks(block, candidates, container, (obstacle) => obstacles.push(obstacle));
    return surveySlots(block, open, container, outlook).map((facts) => ({
      facts,
      drawbacks: drawbacksOf(block, container, facts, busy),
      score: scoreSlot(facts, problem, weights),
      weights,
    }));
  });
  if (ranked.length === 0) throw noSlot(container.id, allowed.size, obstacles);
  return ranked.sort(
    (a, b) => gravityOf(a.drawbacks) - gravityOf(b.drawbacks) || a.score - b.score,
  );
}

function drawbacksOf(
  block: BlockState,
  { locked }: Container,
  { site, covered, bestOther }: SlotFacts,
  busy: ReadonlySet<string>,
): Drawback[] {
  const { bay, stack, spare } = site;
  const drawbacks: Drawback[] = [];
  if (locked && covered.length > 0) drawbacks.push('locks');
  if (covered.some(({ priority }) => priority !== null)) drawbacks.push('requested');
  if (busy.size > 0 && busy.has(`${stack} ${bay.id}`)) drawbacks.push('busy');
  if (bay.closedStacks && closedSlots(block, bay) > spare) drawbacks.push('cramped');
  if (covered.length > 0 && bestOther === 0) drawbacks.push('stranded');
  if (isDoubtful(block, site)) drawbacks.push('doubtful');
  return drawbacks;
}

/** Counts the stacks by the field that closes them, with one obstacle as the example of each. */
function noSlot(id: string, bayCount: number, obstacles: readonly string[]): YardplanError {
  const causes = new Map<string, { example: string; count: number }>();
  for (const example of obstacles) {
    const field = example.slice(example.lastIndexOf('('));
    const cause = causes.get(field) ?? { example, count: 0 };
    causes.set(field, { ...cause, count: cause.count + 1 });
  }
  const sentences = [...causes.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, OBSTACLES_SHOWN)
    .map(({ example, count }) => `In ${counted(count, 'stack')}, ${example}.`);
  return new YardplanError(
    'infeasible',
    `The yard is full for container ${quote(id)}: there is no slot in the ` +
      `${counted(bayCount, 'bay')} that it may go to. ${sentences.join(' ')} ` +
      `Take containers out, or allow other bays.`,
  );
}
