import fc from 'fast-check';
import { Random } from '../../src/yard/random';
import { cranes, withRandomRules } from './arbitraries';

const ODD_EVEN_POSITIONS = [
  [1, 2],
  [2, 4],
  [1, 3],
  [1, 2, 3],
  [1, 2, 3],
  [1, 2, 3],
  [2, 3, 4],
  [1, 2, 3, 4],
  [1, 2, 3, 4],
  [1, 2, 3, 5],
  [1, 2, 3, 6],
  [1, 2, 5, 6],
  [2, 3, 5, 8],
];
const PLAIN_POSITIONS = [
  [1, 2],
  [1, 4],
  [1, 2, 3],
  [1, 2, 4, 5],
];

/**
 * Blocks of 2 to 4 small bays on rough ground, not all of them feasible. They are within a quick
 * brute force's reach, unless `scale` multiplies their containers. The bays are then that much
 * wider, or else as many as `positions` lists. Other options are fields of the problem.
 */
export function mixedBlocks({ scale = 1, positions, ...fixed } = {}) {
  // Drawn from one seed, because fast-check's own numbers lean toward nearly empty bays.
  return fc
    .tuple(fc.noBias(fc.nat()), cranes)
    .map(([seed, crane]) =>
      mixedBlock(new Random(seed), { scale, positions }, { crane, ...fixed }),
    );
}

function mixedBlock(random, { scale, positions }, fixed) {
  const isOddEven = random.next() < 0.8;
  // Left to chance, a 40 would seldom need to land on 20s.
  const stacksOn20s = isOddEven && random.next() < 0.25;
  const options = {
    variant: random.pick(['restricted', 'restricted', 'unrestricted']),
    objective: random.pick(['crane-time', 'crane-time', 'relocations']),
    order: random.pick(['block', 'bay']),
    relocateWithin: random.pick(['bay', 'block']),
    workLimit: random.pick([0, 300, 3000, 3000]),
    ...(isOddEven && { bayNumbering: 'odd-even' }),
    ...fixed,
  };
  const width = random.pick([2, 2, 3, 3]) * (positions ? 1 : scale);
  const drawn = random.pick(isOddEven ? ODD_EVEN_POSITIONS : PLAIN_POSITIONS);
  const bays = (positions ?? (stacksOn20s ? [1, 2, 3] : drawn)).map((position) => ({
    id: String(position),
    position,
    maxTiers: random.pick([2, 3, 3, 3, 4]),
    stacks: Array.from({ length: width - random.pick([0, 0, 0, 1]) }, () => []),
  }));
  const most = mostContainers(options, bays) * scale;
  const count = most - (stacksOn20s ? 2 : random.pick([0, 0, 1, 2]));
  const priorities = randomPriorities(random, count);
  if (stacksOn20s) for (const bay of [bays[0], bays[2]]) bay.stacks[0].push(null);
  if (isOddEven) raiseStacks(random, bays, priorities);
  fillStacks(random, bays, priorities, { isOddEven, prefers40s: stacksOn20s });
  distrustStacks(random, bays);

  const ruled = withRandomRules({ bays }, random.below(2 ** 31), random.pick([0, 0.15, 0.4]));
  return {
    bays: random.shuffle(ruled.bays.map((bay) => withRecords(random, bay, isOddEven))),
    rules: {
      ...ruled.rules,
      ...((stacksOn20s || random.next() < 0.25) && { allowMixedLengths: true }),
    },
    cranes: randomCranes(random, bays),
    ...options,
  };
}

/** Brute force slows with the number of moves that are legal at once. */
function mostContainers({ variant, relocateWithin, bayNumbering }, bays) {
  const isWide = relocateWithin === 'block' && bays.flatMap((bay) => bay.stacks).length > 6;
  if (variant === 'unrestricted') return isWide ? 4 : 5;
  if (!isWide) return 7;
  // Under odd and even numbers, only half the bays take any one container.
  return bayNumbering ? 6 : 5;
}

function randomPriorities(random, count) {
  const groupSize = random.pick([1, 1, 2, 3]);
  const leaving = Math.max(1, Math.round(count * random.pick([1, 0.8, 0.6, 0.3])));
  return random.shuffle(
    Array.from({ length: count }, (_, turn) =>
      turn < leaving ? 3 * Math.floor(turn / groupSize) : null,
    ),
  );
}

/** Builds level pairs of 20s beneath even bays, and puts 40s on some of them. */
function raiseStacks(random, bays, priorities) {
  for (const bay of bays.filter(({ position }) => position % 2 === 0)) {
    const beneath = bays.filter(({ position }) => Math.abs(position - bay.position) === 1);
    for (const [index, stack] of bay.stacks.entries()) {
      const pair = beneath.flatMap(({ stacks }) => (stacks[index] ? [stacks[index]] : []));
      const baseTiers = bay.maxTiers > 2 ? random.pick([1, 1, 1, 2]) : 1;
      if (pair.length < 2 || pair.some(({ length }) => length > 0 && length !== baseTiers))
        continue;
      if (priorities.length < 2 * baseTiers + 1 - pair.flat().length || random.next() < 0.5)
        continue;
      for (const odd of pair) while (odd.length < baseTiers) odd.push(priorities.pop());
      if (random.next() < 0.4) continue;
      stack.push(priorities.pop());
      (bay.raisedStacks ??= []).push({ stack: index + 1, baseTiers });
    }
  }
}

/** Prefers stacks that have been begun, since digging needs depth. Some overlap from the ground up. */
function fillStacks(random, bays, priorities, { isOddEven, prefers40s }) {
  const baseOf = (bay, index) =>
    bay.raisedStacks?.find(({ stack }) => stack === index + 1)?.baseTiers ?? 0;
  const neighboursOf = ({ position }) =>
    bays.filter((other) => {
      const distance = Math.abs(other.position - position);
      return isOddEven && (distance === 1 || (distance === 2 && position % 2 === 0));
    });
  const mayOverlap = random.next() < 0.3;
  for (const priority of priorities) {
    const choices = bays.flatMap((bay) =>
      bay.stacks.flatMap((stack, index) => {
        const base = baseOf(bay, index);
        const neighbours = neighboursOf(bay);
        const isCovered = bay.position % 2 === 1 && neighbours.some((it) => baseOf(it, index));
        const isHeld = base === 0 && neighbours.some(({ stacks }) => stacks[index]?.length);
        if (base + stack.length >= bay.maxTiers || isCovered || (isHeld && !mayOverlap)) return [];
        const weight = (stack.length > 0 ? 4 : 1) * (prefers40s && bay.position % 2 === 0 ? 10 : 1);
        return Array(weight).fill(stack);
      }),
    );
    random.pick(choices)?.push(priority);
  }
}

function distrustStacks(random, bays) {
  for (const bay of bays) {
    const stack = 1 + random.below(bay.stacks.length);
    // A raised stack needs trusted ones beneath it.
    const isCovered = bays.some(
      ({ position, raisedStacks }) =>
        Math.abs(position - bay.position) === 1 && raisedStacks?.some((it) => it.stack === stack),
    );
    if (!isCovered && random.next() < 0.06) bay.untrustedStacks = [stack];
  }
}

/** Gives ids and, under odd and even numbers, lengths, of which a few are unknown or in the wrong bay. */
function withRecords(random, bay, isOddEven) {
  const lengths =
    bay.position % 2 === 0 ? [...Array(8).fill(40), 45, 45, 20] : [...Array(10).fill(20), 40];
  const record = (container, stack, tier) => {
    const named = { ...container, id: `${bay.id}-${stack + 1}-${tier + 1}` };
    if (!isOddEven) return named;
    return { ...named, lengthFt: random.next() < 0.15 ? undefined : random.pick(lengths) };
  };
  const stacks = bay.stacks.map((stack, at) => stack.map((it, tier) => record(it, at, tier)));
  return { ...bay, stacks };
}

/** One crane, which may have a given start, or two that between them reach every bay. */
function randomCranes(random, bays) {
  const [first, last] = [bays[0].position, bays.at(-1).position];
  const gap = random.pick([1, 1, 2]);
  const isReached = ({ position }) => position <= last - gap || position >= first + gap;
  if (random.next() < 0.3 && bays.every(isReached)) return { count: 2, gap };
  const start = {
    crane: 1,
    position: random.pick(bays).position,
    trolley: random.pick([1, 'lane']),
  };
  return random.next() < 0.15 ? { count: 1, starts: [start] } : { count: 1 };
}
