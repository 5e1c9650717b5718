import fc from 'fast-check';
import { smallProblems } from '../../test/support/arbitraries';
import { bruteForce } from '../../test/support/brute-force';
import { refusalOf } from '../../test/support/refusal';
import { EXAMPLES } from '../../test/support/worked-examples';
import { parseProblem, solve } from '..';
import { checkFeasible } from './feasibility';

test('example F is refused, with the container that cannot be dug out', async () => {
  expect(await refusalOf(() => solve(EXAMPLES.F))).toMatch(
    /^infeasible: Container "1" in bay "1", stack 1, tier 1 cannot be dug out.* 1 slot short/,
  );
});

test.each([
  [false, { stacks: [[1], []], untrustedStacks: [1] }, {}],
  [false, { stacks: [[1, { priority: null, locked: true }], []] }, {}],
  [false, { stacks: [[1], []] }, { unlocated: [{ container: 'X', reason: 'It is lost.' }] }],
  [true, { stacks: [[1, 2]] }, { unlocated: [{ container: 'X', reason: 'It is lost.' }] }],
])('other bays are advised (%s) only if room may help: %j, %j', async (isAdvised, bay, options) => {
  const refusal = await refusalOf(() => solve({ bays: [{ maxTiers: 2, ...bay }], ...options }));
  expect(refusal).toMatch(/^infeasible: .*With partial/);
  expect(refusal.includes('relocateWithin')).toBe(isAdvised);
});

test('the test is exact, also with ties and containers that stay', () => {
  const verdicts = { feasible: 0, infeasible: 0 };
  fc.assert(
    fc.property(smallProblems({ containers: 8, stacks: 3, tiers: 3 }), (input) => {
      const problem = parseProblem({ ...input, objective: 'relocations' });
      const check = () => checkFeasible(problem.bays[0]);
      const hasPlan = bruteForce(problem) !== undefined;
      if (hasPlan) expect(check).not.toThrow();
      else expect(check).toThrow('cannot be dug out');
      verdicts[hasPlan ? 'feasible' : 'infeasible']++;
    }),
    { numRuns: 400 },
  );
  expect(Math.min(verdicts.feasible, verdicts.infeasible)).toBeGreaterThan(40);
});
