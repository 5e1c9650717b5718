import { refusalOf } from '../../../test/support/refusal';
import { exportLp, listAlgorithms, parseProblem, solve } from '../..';
import { admit } from '../../scheduling/admission';

const problemOf = (stacks, bay = {}, options = {}) => ({
  bays: [{ maxTiers: 3, stacks, ...bay }],
  ...options,
});
const twenty = (priority = null) => ({ priority, lengthFt: 20 });
const forty = (priority = null) => ({ priority, lengthFt: 40 });

describe.each(['restricted', 'unrestricted'])('refused without a search, %s', (variant) => {
  test.each([
    ['"C" .* is locked, but has to leave', [[{ id: 'C', priority: 1, locked: true }], []], {}, {}],
    ['"C" .* is locked, but lies above "1"', [[1, { id: 'C', locked: true }], []], {}, {}],
    [
      '"C" lies above "1".*Stack 2: closed .closedStacks.*Stack 3: no plugs .reeferStacks',
      [[1, { id: 'C', reefer: true }], [], []],
      { closedStacks: [2], reeferStacks: [1, 2] },
      {},
    ],
    [
      '"1" .* closedStacks are 1 slot short',
      [[1, null, null], [null, null], []],
      { closedStacks: [3] },
      {},
    ],
    ['"2" lies above "1".*lengthFt', [[1, forty(2)], [{ ...twenty(), locked: true }]], {}, {}],
    [
      '"C" lies above "1".*rules.hazardSeparation',
      [
        [
          { priority: 1, hazardClass: 8 },
          { id: 'C', hazardClass: 3 },
        ],
        [],
      ],
      {},
      { hazardSeparation: [{ classes: [3, 8] }] },
    ],
    [
      '"C" lies above "1".*rules.maxHeavyOverLightKg',
      [[1, { id: 'C', weightKg: 9000 }], [{ weightKg: 2000, locked: true }]],
      {},
      { maxHeavyOverLightKg: 5000 },
    ],
  ])('%s', async (cause, stacks, bay, rules) => {
    const problem = parseProblem(problemOf(stacks, bay, { rules, variant }));
    expect(await refusalOf(() => admit(problem))).toMatch(new RegExp(`^infeasible: .*${cause}`));
  });
});

test('a search proves that there is no plan, and says what is in the way', async () => {
  const problem = problemOf(
    [[null, 1, { id: 'C' }], [null, null], []],
    { maxTiers: 4, closedStacks: [3] },
    { rules: { maxHeightStep: 2 } },
  );
  expect(() => admit(parseProblem(problem))).not.toThrow();
  expect(await refusalOf(() => solve(problem))).toMatch(
    /^infeasible: .*"C" lies above "1".*Stack 2: .*rules.maxHeightStep/,
  );
});

describe('a dead end', () => {
  // The 40-footer is drawn to the empty stack, which is the only place for the 20-footer.
  const stacks = [[forty(4)], [1, { id: 'C', lengthFt: 20 }, forty()], []];

  test.each(['triad', 'greedy'])('stops %s, which claims no proof', async (algorithm) => {
    expect(await refusalOf(() => solve(problemOf(stacks, {}, { algorithm })))).toMatch(
      /^no-plan-found: .*"C" lies above "1".*Stacks 1 and 3: another length .lengthFt.*use "auto"/,
    );
  });

  test.each(['auto', 'pilot', 'a-star'])('does not stop %s', async (algorithm) => {
    const { moves } = await solve(problemOf(stacks, {}, { algorithm }));
    expect(moves.slice(0, 2).map(({ to }) => to.stack)).toEqual([1, 3]);
  });
});

test('unrestricted, auto clears a stack for a blocker that has none', async () => {
  const stacks = [[1, forty()], [twenty()], [twenty()]];
  expect(await refusalOf(() => solve(problemOf(stacks)))).toMatch(
    /^infeasible: .*unrestricted variant/,
  );
  const { metrics } = await solve(problemOf(stacks, {}, { variant: 'unrestricted' }));
  expect([metrics.relocations, metrics.provedOptimal]).toEqual([2, true]);
});

test.each(['triad', 'greedy'])(
  '%s turns to a tied target when the easiest is stuck',
  async (algorithm) => {
    const { metrics } = await solve(
      problemOf([[1, forty()], [twenty(1), twenty(), twenty()], [twenty()]], {}, { algorithm }),
    );
    expect(metrics.retrievals).toBe(2);
  },
);

describe('a method that knows no rules', () => {
  const methods = listAlgorithms().filter(({ obeysRules }) => !obeysRules);
  const bound = problemOf([[1, 2], [], []], { closedStacks: [3] });

  test('is listed as such', () => {
    expect(methods.map(({ name }) => name).join(' ')).toBe(
      'grasp reactive-grasp ilp penalty case chain',
    );
  });

  test.each(methods)('$name is refused only where one could bind', async ({ name, variants }) => {
    const options = { algorithm: name, variant: variants[0] };
    expect(await refusalOf(() => admit(parseProblem({ ...bound, ...options })))).toMatch(
      /^unsupported: .*closedStacks/,
    );

    const idle = [
      [forty(1), { ...forty(2), weightKg: 9000 }],
      [{ reefer: true, weightKg: 100, locked: true }],
      [],
    ];
    const { metrics } = await solve(
      problemOf(idle, { closedStacks: [], reeferStacks: [2] }, options),
    );
    expect(metrics.relocations).toBe(1);
  });

  test('the exported integer program is refused too', async () => {
    expect(await refusalOf(() => exportLp(bound))).toMatch(/^unsupported: .*closedStacks/);
  });
});
