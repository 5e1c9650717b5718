import { cheapestFirst, stepsTo } from './cheapest-first';
import { isRequested, liesAbove, overlap, SlotModel } from './slot-model';

/**
 * The best plan on the slot model for a parsed problem of one block, or undefined if there is none.
 * Moves are made one at a time, so its seconds are a lone crane's. Whether a plan exists, and the
 * fewest relocations, hold for any number of cranes. Only the bays that `isUsed` are touched.
 */
export function groundBruteForce(problem, isUsed = () => true) {
  const model = new SlotModel(problem);
  const isTimed = problem.objective === 'crane-time';
  const nodeOf = (yard, crane, spent) => ({
    yard,
    crane,
    spent,
    cost: spent + unavoidableCost(model, yard),
    key: `${yard.map(slotKey).sort()} ${isTimed ? Object.values(crane) : ''}`,
  });

  function* successors(node) {
    for (const step of model.stepsIn(node.yard)) {
      if (!isUsed(step.from.bay) || (step.to && !isUsed(step.to.bay))) continue;
      const made = model.apply(node.yard, step);
      if (made.fault || !model.isInOrder(node.yard, made)) continue;
      const { travel, work, crane } = model.time(node.crane, made);
      const spent = node.spent + (isTimed ? travel + work : Number(step.to !== null));
      yield Object.assign(nodeOf(made.yard, crane, spent), { parent: node, step });
    }
  }

  const start = nodeOf(model.start, model.craneAtStart(), 0);
  const best = cheapestFirst(start, successors, ({ yard }) => !yard.some(isRequested));
  return best && { cost: best.spent, moves: stepsTo(best) };
}

/** Without times there are fewer states to try. */
export function hasPlan(problem) {
  return groundBruteForce({ ...problem, objective: 'relocations' }) !== undefined;
}

/**
 * A makespan that two cranes can achieve, so that no true bound is above it. It is the best of the
 * schedules in which they never meet: one is parked at its end, or each has a side of the block.
 */
export function achievableMakespan(problem) {
  const model = new SlotModel(problem);
  const secondsFor = (bays, sub = problem) =>
    groundBruteForce(sub, (id) => bays.some((bay) => bay.id === id))?.cost ?? Infinity;
  const reach = (crane) => model.bays.filter((bay) => model.cranesThatReach(bay).includes(crane));
  const alone = [1, 2].map((crane) => secondsFor(reach(crane)));
  if (problem.order === 'block') return Math.min(...alone);

  const line = model.bays.toSorted((a, b) => a.position - b.position);
  const sideBySide = line.slice(1).flatMap((first, at) => {
    const [lower, upper] = [line.slice(0, at + 1), line.slice(at + 1)];
    if (first.position - line[at].position < problem.cranes.gap) return [];
    if (lower.some((a) => upper.some((b) => overlap(a, b)))) return [];
    const lone = { ...problem, cranes: { count: 1, gap: problem.cranes.gap } };
    return Math.max(...[lower, upper].map((bays) => secondsFor(bays, { ...lone, bays })));
  });
  return Math.min(...alone, ...sideBySide);
}

/** What is requested, or lies above what is, must be lifted from where it stands. */
function unavoidableCost(model, yard) {
  const { objective, crane } = model.problem;
  const costOf = (unit) =>
    objective === 'relocations'
      ? Number(!isRequested(unit))
      : crane.handling + model.hoistSeconds(unit);
  return yard
    .filter((unit) =>
      yard.some((other) => isRequested(other) && (other === unit || liesAbove(yard, unit, other))),
    )
    .reduce((sum, unit) => sum + costOf(unit), 0);
}

function slotKey({ container, bay, stack, tier }) {
  return `${container.id}@${bay.id}.${stack}.${tier}`;
}
