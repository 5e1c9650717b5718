import { refusalOf } from '../../test/support/refusal';
import { EXAMPLES } from '../../test/support/worked-examples';
import { compare, evaluate, solve } from '..';

const idsOf = (skips) => skips.map(({ container }) => container);
const full = (first) => ({
  maxTiers: 3,
  stacks: [
    [first, first + 2, first + 3],
    [first + 1, first + 4],
  ],
});

test('a refusal names every container that cannot be got out, and both options', async () => {
  const bays = Array.from({ length: 12 }, (_, index) => full(10 * index));
  const refusal = await refusalOf(() => solve({ bays }));
  expect(refusal).toMatch(/^infeasible: .*partial.*relocateWithin "block"/);
  for (const { stacks } of bays) expect(refusal).toContain(`"${stacks[0][0]}"`);
});

test('so does one that takes a search in each bay', async () => {
  const stuck = (priority) => ({
    maxTiers: 4,
    closedStacks: [3],
    stacks: [[null, priority, null], [null, null], []],
  });
  const problem = { bays: [stuck(1), stuck(2)], rules: { maxHeightStep: 2 } };
  expect(await refusalOf(() => solve(problem))).toMatch(/^infeasible: .*be planned: "1", "2"/);
});

test.each(['auto', 'triad', 'a-star', 'grasp', 'ilp'])('%s plans the rest', async (algorithm) => {
  const plan = await solve({ ...EXAMPLES.F, algorithm, partial: true, timeLimitMs: 200 });
  expect(plan.skipped).toEqual([
    { container: '1', reason: expect.stringContaining('cannot be dug out') },
    { container: '2', reason: expect.stringContaining('cannot be dug out') },
  ]);
  expect(plan.metrics.retrievals).toBe(3);
});

test('only a partial problem has skipped, which may be empty', async () => {
  expect(await solve(EXAMPLES.E)).not.toHaveProperty('skipped');
  expect((await solve({ ...EXAMPLES.E, partial: true })).skipped).toEqual([]);
});

test('evaluate holds a plan to the skips that it states, and otherwise finds them', async () => {
  const problem = { ...EXAMPLES.F, partial: true };
  const plan = await solve(problem);
  expect(evaluate(problem, plan)).toMatchObject({ legal: true, skipped: plan.skipped });
  expect(idsOf(evaluate(problem, plan.moves).skipped)).toEqual(['1', '2']);
  expect(evaluate(problem, { ...plan, moves: plan.moves.slice(0, -1) }).legal).toBe(false);
  expect(evaluate(EXAMPLES.F, plan).legal).toBe(false);
});

test('a search that runs out of work still plans what it can, and repeats', async () => {
  const weighed = (priority, tonnes) => ({ priority, weightKg: 1000 * tonnes });
  const stacks = [
    [weighed(1, 5), weighed(9, 30), weighed(8, 29)],
    [weighed(2, 4), weighed(7, 28)],
    [weighed(3, 3), weighed(6, 2)],
  ];
  const problem = { bays: [{ maxTiers: 4, stacks }], rules: { maxHeavyOverLightKg: 0 } };
  const plan = await solve({ ...problem, partial: true, workLimit: 3 });
  expect(plan.metrics.retrievals + plan.skipped.length).toBe(7);
  expect(idsOf(plan.skipped)).toContain('1');
  const again = await solve({ ...problem, partial: true, workLimit: plan.bays[0].work });
  expect(again.moves).toEqual(plan.moves);
});

test('partial plans are not compared', async () => {
  const problems = [{ ...EXAMPLES.F, partial: true }];
  expect(await refusalOf(() => compare({ problems, methods: ['triad'] }))).toMatch(/^unsupported/);
});
