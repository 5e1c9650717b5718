import { z } from 'zod';
import { OBJECTIVES, VARIANTS } from '../../yard/problem';
import { type Bound, thesisBound } from '../bounds/direct-bound';
import { strongestBound } from '../bounds/strongest-bound';
import { defineMethod, type Search } from '../search/method';
import { memoryOption, runExact } from './exact-method';

/** Firmino 2019, section 4.3.3. */
export const aStar = defineMethod({
  name: 'a-star',
  summary: 'Exact: the shortest path over bay states, guided by a lower bound.',
  variants: VARIANTS,
  objectives: OBJECTIVES,
  obeysRules: true,
  options: z.strictObject({
    bound: z
      .enum(['strong', 'thesis'])
      .default('strong')
      .describe(
        "The thesis's bound counts retrievals only. The strong one also prices relocations.",
      ),
    memoryMb: memoryOption,
  }),
  run(search, { bound, memoryMb }): void {
    runExact(search, bound === 'thesis' ? thesisBound : strongBoundFor(search), memoryMb);
  },
});

/** Counting extra relocations can double a state's cost, and prunes little where hoisting outweighs handling. */
function strongBoundFor({ state: { bay }, variant }: Search): Bound {
  const { relocation, hoist } = bay.rates;
  return strongestBound(bay, variant, relocation < hoist * bay.maxTiers ? 0 : undefined);
}
