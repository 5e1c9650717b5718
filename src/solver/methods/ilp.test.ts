import fc from 'fast-check';
import loadHighs from 'highs';
import { smallProblems } from '../../../test/support/arbitraries';
import { bruteForce } from '../../../test/support/brute-force';
import { refusalOf } from '../../../test/support/refusal';
import { costOf, EXAMPLES, OPTIMA } from '../../../test/support/worked-examples';
import { exportLp, generateProblem, parseProblem, solve } from '../..';

const ilp = { algorithm: 'ilp', timeLimitMs: 600_000 };

test('the exported program and the method both equal brute force', async () => {
  const highs = await loadHighs();
  await fc.assert(
    fc.asyncProperty(
      smallProblems({ variants: ['restricted'], containers: 7, ties: false }),
      async (problem) => {
        const best = bruteForce(parseProblem(problem));
        fc.pre(best?.moves.length > 0);
        // The file is solved on its own, since the method falls back on a heuristic's plan.
        const { Status, ObjectiveValue } = highs.solve(exportLp(problem), {
          output_flag: false,
          mip_rel_gap: 0,
        });
        expect([Status, ObjectiveValue]).toEqual(['Optimal', expect.closeTo(best.cost, 4)]);

        const plan = await solve({ ...problem, ...ilp });
        expect([costOf(plan, problem.objective), plan.metrics.provedOptimal]).toEqual([
          expect.closeTo(best.cost, 5),
          true,
        ]);
      },
    ),
    { numRuns: 150 },
  );
});

const restricted = OPTIMA.filter(([name, variant]) => variant === 'restricted' && name !== 'G');
test.each(restricted)('example %s, %s, %s is %d', async (name, _variant, objective, optimum) => {
  const plan = await solve({ ...EXAMPLES[name], ...ilp, objective });
  expect([costOf(plan, objective), plan.metrics.provedOptimal]).toEqual([optimum, true]);
});

test('stopped by the clock or by the caller, it has a plan and a true bound', async () => {
  const problem = generateProblem({ stacks: 5, maxTiers: 5, fill: 0.8 });
  const optimum = (await solve({ ...problem, algorithm: 'a-star', workLimit: 1e10 })).metrics
    .craneSeconds;
  const stopAt = performance.now() + 500;
  for (const { metrics } of [
    await solve({ ...problem, ...ilp }, { shouldStop: () => performance.now() > stopAt }),
    await solve({ ...problem, ...ilp, timeLimitMs: 300 }),
  ]) {
    expect(metrics.provedOptimal).toBe(false);
    expect(metrics.lowerBound).toBeLessThanOrEqual(optimum);
  }
});

test.each([
  [EXAMPLES.G, /^unsupported: .*equal priorities/],
  [{ ...EXAMPLES.A, variant: 'unrestricted' }, /^unsupported: .*variant/],
  [generateProblem({ stacks: 64, maxTiers: 16 }), /^too-large: .*the limit is 100,000/],
])('refusal %#, to solve and to export alike', async (problem, message) => {
  expect(await refusalOf(() => solve({ ...problem, ...ilp }))).toMatch(message);
  expect(await refusalOf(() => exportLp(problem))).toMatch(message);
});

test('a work limit is refused, not ignored', async () => {
  expect(await refusalOf(() => solve({ ...EXAMPLES.A, ...ilp, workLimit: 9 }))).toMatch(
    /^unsupported: .*workLimit/,
  );
});
