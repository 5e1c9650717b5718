import { example } from '../../test/support/api';
import { refusalOf } from '../../test/support/refusal';
import { EXAMPLES } from '../../test/support/worked-examples';
import { compare, formatReport } from '..';

const patient = (problem) => ({ ...problem, timeLimitMs: 600_000 });

test('reports each method in each variant that it has, the gap to the best, and the cost-benefit', async () => {
  const greedy = { algorithm: 'greedy', algorithmOptions: { index: 'ri' } };
  const { rows, costBenefit } = await compare({
    problems: [EXAMPLES.B, EXAMPLES.C].map(patient),
    methods: ['a-star', greedy],
  });
  const [restricted, unrestricted] = [64 + 494.67, 63 + 418.11];
  expect(rows).toMatchObject([
    {
      method: 'a-star',
      variant: 'restricted',
      provedOptimal: 2,
      meanCraneSeconds: expect.closeTo(restricted / 2),
      gapPercent: expect.closeTo(100 * (restricted / unrestricted - 1)),
    },
    { method: 'a-star', variant: 'unrestricted', gapPercent: 0 },
    { method: 'greedy:index=ri', variant: 'restricted', planned: 2 },
  ]);

  const runTimeRatio = rows[1].meanSolveMs / rows[0].meanSolveMs;
  expect(costBenefit).toMatchObject([
    { method: 'a-star', ratio: expect.closeTo(restricted / unrestricted / runTimeRatio, 6) },
  ]);
});

test("a method's refusal of one problem is recorded, and its gap covers the rest", async () => {
  const report = await compare({
    problems: [EXAMPLES.G, EXAMPLES.E].map(patient),
    methods: ['ilp', 'a-star'],
    variants: ['restricted'],
  });
  expect(report.rows[0]).toMatchObject({
    planned: 1,
    meanCraneSeconds: 143.52,
    gapPercent: 0,
    runs: [{ error: { code: 'unsupported' } }, { metrics: { relocations: 2 } }],
  });
  expect(formatReport(report)).toContain('ilp (restricted) did not plan 1 problem');
});

test.each([
  [{ methods: ['best'] }, /^invalid-input: methods\[0\] is "best"/],
  [{ methods: ['pilot', 'pilot'] }, /^invalid-input: .*listed twice/],
  [{ methods: ['case'], variants: ['restricted'] }, /^unsupported: .*"case"/],
  [
    { methods: [{ algorithm: 'triad', algorithmOptions: { index: 'ri' } }] },
    /^unsupported: .*"index"/,
  ],
  [{ problems: [example('firmino.txt'), EXAMPLES.F] }, /^infeasible: problems\[1\]: /],
  [
    { problems: [EXAMPLES.A, { ...EXAMPLES.A, objective: 'relocations' }] },
    /^invalid-input: .*different objectives/,
  ],
  [{ problems: Array(501).fill(EXAMPLES.E) }, /^too-large: .*500 bays/],
])('bad request %#', async (fields, message) => {
  expect(
    await refusalOf(() => compare({ problems: [EXAMPLES.A], methods: ['triad'], ...fields })),
  ).toMatch(message);
});
