const STAYS = 1_000_000;

/**
 * The best plan for a parsed problem of one block, by trying every move in order of cost, or
 * undefined if there is none. It is written from the problem's definition, and uses no product code.
 */
export function bruteForce(problem) {
  const start = {
    bays: problem.bays.map((bay) =>
      bay.stacks.map((stack) => stack.map((c) => c.priority ?? STAYS)),
    ),
    trolley:
      typeof problem.crane.start === 'number'
        ? problem.crane.start
        : { 'first-stack': 1, lane: 'lane', 'first-move': null }[problem.crane.start],
    at: null,
    cost: 0,
  };
  const open = [start];
  const cheapest = new Map();
  while (open.length > 0) {
    const node = open.pop();
    if (node.key && cheapest.get(node.key) < node.cost) continue;
    if (earliestOf(node.bays) === STAYS) return { cost: node.cost, moves: movesTo(node) };
    for (const next of successors(problem, node)) {
      next.key = keyOf(next, problem.objective);
      if (cheapest.get(next.key) <= next.cost) continue;
      cheapest.set(next.key, next.cost);
      insertCheapestLast(open, next);
    }
  }
  return undefined;
}

function* successors(problem, node) {
  for (const [at, stacks] of node.bays.entries()) {
    const target = earliestOf(stacks);
    const isDue = problem.order === 'bay' || target === earliestOf(node.bays);
    for (const [from, stack] of stacks.entries()) {
      if (stack.length === 0) continue;
      if (target < STAYS && stack.at(-1) === target && isDue)
        yield move(problem, node, at, from, null);
      const liesOnTarget = target < STAYS && stack.slice(0, -1).includes(target);
      if (problem.variant === 'restricted' && !liesOnTarget) continue;
      for (const [to, other] of stacks.entries()) {
        if (to !== from && other.length < problem.bays[at].maxTiers)
          yield move(problem, node, at, from, to);
      }
    }
  }
}

function move({ crane, objective, bays }, node, at, from, to) {
  const { id, position, maxTiers } = bays[at];
  const stacks = node.bays[at].map((stack, index) =>
    index === from || index === to ? [...stack] : stack,
  );
  const pickTier = stacks[from].length;
  const container = stacks[from].pop();
  const dropTier = to === null ? (crane.truckTier ?? maxTiers + 1) : stacks[to].push(container);

  const lane = crane.lane === 'left' ? 0 : stacks.length + 1;
  const trolley = node.trolley === 'lane' ? lane : (node.trolley ?? from + 1);
  const gantry = node.at === null ? 0 : Math.abs(bays[node.at].position - position);
  const seconds =
    Math.abs(trolley - (from + 1)) * crane.trolleyEmpty +
    Math.abs(from + 1 - (to === null ? lane : to + 1)) * crane.trolleyLoaded +
    (2 * (maxTiers + 1) - pickTier - dropTier) * (crane.hoistLoaded + crane.hoistEmpty) +
    crane.handling +
    (gantry > 0 ? crane.gantryStart + gantry * crane.gantryPerBay : 0);
  return {
    bays: node.bays.with(at, stacks),
    trolley: to === null ? 'lane' : to + 1,
    at,
    cost: node.cost + (objective === 'relocations' ? Number(to !== null) : seconds),
    parent: node,
    step: { from: { bay: id, stack: from + 1 }, to: to === null ? null : { stack: to + 1 } },
  };
}

function insertCheapestLast(open, node) {
  let [low, high] = [0, open.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (open[middle].cost >= node.cost) low = middle + 1;
    else high = middle;
  }
  open.splice(low, 0, node);
}

function movesTo(node) {
  return node.parent ? [...movesTo(node.parent), node.step] : [];
}

function earliestOf(nested) {
  if (typeof nested === 'number') return nested;
  return nested.reduce((earliest, inner) => Math.min(earliest, earliestOf(inner)), STAYS);
}

function keyOf({ bays, trolley, at }, objective) {
  const layout = bays.map((stacks) => stacks.join('|')).join('/');
  return objective === 'relocations' ? layout : `${layout} ${trolley} ${at}`;
}
