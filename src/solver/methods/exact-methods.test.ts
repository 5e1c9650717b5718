import fc from 'fast-check';
import { smallProblems } from '../../../test/support/arbitraries';
import { bruteForce } from '../../../test/support/brute-force';
import { costOf, EXAMPLES, OPTIMA } from '../../../test/support/worked-examples';
import { generateProblem, parseProblem, solve } from '../..';

const METHODS = [
  { algorithm: 'dijkstra' },
  { algorithm: 'a-star' },
  { algorithm: 'a-star', algorithmOptions: { bound: 'thesis' } },
];
const AUTO = { algorithm: 'auto' };
const workLimit = 1e10;

test.each(['restricted', 'unrestricted'])(
  'each, and auto too, proves what brute force finds, %s',
  async (variant) => {
    await fc.assert(
      fc.asyncProperty(smallProblems({ variants: [variant] }), async (problem) => {
        const best = bruteForce(parseProblem(problem));
        fc.pre(best !== undefined);
        for (const method of [...METHODS, AUTO]) {
          const plan = await solve({ ...problem, ...method, workLimit });
          expect(plan.metrics.provedOptimal).toBe(true);
          expect(costOf(plan, problem.objective)).toBeCloseTo(best.cost, 5);
        }
      }),
      { numRuns: 150 },
    );
  },
);

describe.each(METHODS)('%j', (method) => {
  test.each(OPTIMA)('example %s, %s, %s is %d', async (name, variant, objective, optimum) => {
    // With no estimate, the states of unrestricted A outgrow any memory before the proof.
    const canProve = !(
      method.algorithm === 'dijkstra' &&
      name === 'A' &&
      variant === 'unrestricted'
    );
    const plan = await solve({
      ...EXAMPLES[name],
      ...method,
      variant,
      objective,
      workLimit: canProve ? workLimit : 1e6,
    });
    expect([costOf(plan, objective), plan.metrics.provedOptimal]).toEqual([optimum, canProve]);
  });

  test('out of memory, it has a plan and a true bound', async () => {
    const problem = { ...generateProblem({ stacks: 10, maxTiers: 6 }), workLimit };
    const { metrics } = await solve({
      ...problem,
      ...method,
      algorithmOptions: { ...method.algorithmOptions, memoryMb: 1 },
    });
    expect(metrics.provedOptimal).toBe(false);
    expect(metrics.craneSeconds).toBeLessThanOrEqual(
      (await solve({ ...problem, algorithm: 'pilot' })).metrics.craneSeconds,
    );
  });

  test('wherever it is stopped, its bound is below the optimum', async () => {
    for (let limit = 0; limit < 6000; limit += 37) {
      const { metrics } = await solve({
        ...EXAMPLES.C,
        ...method,
        variant: 'unrestricted',
        workLimit: limit,
      });
      expect(metrics.lowerBound).toBeLessThanOrEqual(418.11);
    }
  });
});
