import fc from 'fast-check';
import { VARIANTS } from '../../src/yard/problem';
import { Random } from '../../src/yard/random';

const rate = fc.constantFrom(0, 0.5, 1.2, 2.4, 7);

/** Presets, and odd cranes too: free moves, or empty travel slower than loaded. */
export const cranes = fc.oneof(
  { weight: 1, arbitrary: fc.constantFrom('firmino', 'lee-lee') },
  {
    weight: 3,
    arbitrary: fc.record({
      trolleyLoaded: rate,
      trolleyEmpty: rate,
      hoistLoaded: rate,
      hoistEmpty: rate,
      handling: fc.constantFrom(0, 3, 30),
      gantryStart: rate,
      gantryPerBay: rate,
      lane: fc.constantFrom('left', 'right'),
      truckTier: fc.constantFrom(null, 1, 1.5),
      start: fc.constantFrom('first-stack', 'lane', 'first-move'),
    }),
  },
);

/** Small bays, not all of them feasible. */
function smallBays({ containers, stacks = 4, tiers = 4, ties = true }) {
  // Drawn from one seed, because fast-check's own numbers lean toward nearly empty bays.
  return fc.noBias(fc.nat()).map((seed) => {
    const random = new Random(seed);
    const upTo = (most) => Math.max(1, most - random.pick([0, 0, 0, 1, 1, 2, 3]));
    const maxTiers = upTo(tiers);
    const layout = Array.from({ length: upTo(stacks) }, () => []);
    const count = Math.min(upTo(containers), layout.length * maxTiers);
    const groupSize = ties ? random.pick([1, 1, 2, 3]) : 1;
    const leaving = count - random.pick([0, 0, 1, 3]);
    for (const turn of random.shuffle([...Array(count).keys()])) {
      const stack = random.pick(layout.filter(({ length }) => length < maxTiers));
      stack.push(turn < leaving ? 3 * Math.floor(turn / groupSize) : null);
    }
    return { maxTiers, stacks: layout };
  });
}

/** Problems within a quick brute force's reach, which is shorter in the unrestricted variant. */
export function smallProblems({ bays = 1, variants = VARIANTS, ...size } = {}) {
  return fc.constantFrom(...variants).chain((variant) => {
    const bay = smallBays({ containers: variant === 'restricted' ? 8 : 5, ...size });
    return fc.record({
      bays: fc.array(bay, { minLength: bays, maxLength: bays }),
      crane: cranes,
      variant: fc.constant(variant),
      objective: fc.constantFrom('crane-time', 'crane-time', 'relocations'),
      order: fc.constantFrom('block', 'bay'),
    });
  });
}
