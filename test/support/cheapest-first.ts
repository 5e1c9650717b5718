/**
 * The cheapest node that `isGoal`, or undefined if there is none. A node has a `cost`, and those
 * from `successors` have a `key`, which equal states share.
 */
export function cheapestFirst(start, successors, isGoal) {
  const open = [start];
  const cheapest = new Map();
  while (open.length > 0) {
    const node = open.pop();
    if (cheapest.get(node.key) < node.cost) continue;
    if (isGoal(node)) return node;
    for (const next of successors(node)) {
      if (cheapest.get(next.key) <= next.cost) continue;
      cheapest.set(next.key, next.cost);
      insertCheapestLast(open, next);
    }
  }
  return undefined;
}

/** The `step` of each node on the way, by their `parent` links. */
export function stepsTo(node) {
  return node.parent ? [...stepsTo(node.parent), node.step] : [];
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
