import { z } from 'zod';
import { canUncover } from './feasibility';
import { checkLimit } from './limits';
import { DEFAULT_SEED, Random, seedSchema } from './random';
import { validate } from './validation';

export const generatorOptionsSchema = z.strictObject({
  bays: z.int().min(1).default(1),
  stacks: z.int().min(1).default(6),
  maxTiers: z.int().min(1).default(5),
  /** The share of each bay's slots that hold a container. */
  fill: z.number().min(0).max(1).default(0.7),
  /** The share of each bay's containers that stay. */
  stay: z.number().min(0).max(1).default(0),
  /** How many containers share each priority. */
  groupSize: z.int().min(1).default(1),
  seed: seedSchema.default(DEFAULT_SEED),
});

export type GeneratorOptions = z.input<typeof generatorOptionsSchema>;

export interface GeneratedProblem {
  bays: { maxTiers: number; stacks: (number | null)[][] }[];
}

interface Place {
  stack: number;
  tier: number;
}

/** A random block that always has a plan. The same options give the same block. */
export function generateProblem(options: GeneratorOptions = {}): GeneratedProblem {
  const { bays, stacks, maxTiers, fill, stay, groupSize, seed } = validate(
    generatorOptionsSchema,
    options,
    'The generator options',
  );
  const containersPerBay = Math.round(stacks * maxTiers * fill);
  checkLimit('bays', bays, 'bays');
  checkLimit('stacks', stacks, 'stacks');
  checkLimit('tiers', maxTiers, 'maxTiers');
  checkLimit('containers', bays * containersPerBay, 'The number of containers');

  const random = new Random(seed);
  const layouts = Array.from({ length: bays }, () =>
    fillStacks(stacks, maxTiers, containersPerBay, random),
  );
  const leavingPerBay = containersPerBay - Math.round(containersPerBay * stay);
  const departures = layouts.map((layout) =>
    drawDepartures(layout, maxTiers, leavingPerBay, random),
  );

  const turns = random.shuffle(departures.flatMap((places, bay) => places.map(() => bay)));
  const departed = layouts.map(() => 0);
  turns.forEach((bay, turn) => {
    const { stack, tier } = departures[bay][departed[bay]++];
    layouts[bay][stack][tier - 1] = Math.floor(turn / groupSize) + 1;
  });
  return { bays: layouts.map((layout) => ({ maxTiers, stacks: layout })) };
}

function fillStacks(
  width: number,
  maxTiers: number,
  count: number,
  random: Random,
): (number | null)[][] {
  const stacks = Array.from({ length: width }, (): null[] => []);
  for (let placed = 0; placed < count; placed++) {
    random.pick(stacks.filter((stack) => stack.length < maxTiers)).push(null);
  }
  return stacks;
}

/** Drawing only among containers that could be uncovered on that turn keeps the bay feasible. */
function drawDepartures(
  stacks: unknown[][],
  maxTiers: number,
  count: number,
  random: Random,
): Place[] {
  const waiting = random.shuffle(
    stacks.flatMap((containers, stack) =>
      containers.map((_, below) => ({ stack, tier: below + 1 })),
    ),
  );
  return Array.from({ length: count }, () => {
    const freeSlots = stacks.length * maxTiers - waiting.length;
    const reachable = waiting.filter(({ tier }) => canUncover(tier, maxTiers, freeSlots));
    return waiting.splice(waiting.indexOf(random.pick(reachable)), 1)[0];
  });
}
