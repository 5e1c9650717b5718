import fc from 'fast-check';
import {
  smallProblemsWithRules,
  TERMINAL_RULES,
  terminalBay,
  withRandomRules,
} from '../../../test/support/arbitraries';
import { bruteForce, firstBreach } from '../../../test/support/brute-force';
import { costOf } from '../../../test/support/worked-examples';
import { evaluate, generateProblem, listAlgorithms, parseProblem, solve } from '../..';
import { Random } from '../../yard/random';

const WORK_LIMITS = { auto: 30_000, 'a-star': 1e8, dijkstra: 1e8 };
const outcomeOf = (problem) => solve(problem).catch((error) => ({ error }));

describe.each(['restricted', 'unrestricted'])('%s', (variant) => {
  const methods = listAlgorithms().filter(
    ({ name, variants }) => name !== 'ilp' && variants.includes(variant),
  );
  const problems = smallProblemsWithRules({ variants: [variant] });

  test('exact methods agree with brute force, and no method breaks a rule or claims too much', async () => {
    const seen = { plan: 0, none: 0 };
    await fc.assert(
      fc.asyncProperty(problems, async (input) => {
        const problem = parseProblem(input);
        const best = bruteForce(problem);
        seen[best ? 'plan' : 'none']++;
        for (const { name, obeysRules } of methods) {
          const isExact = name in WORK_LIMITS;
          const { error, ...plan } = await outcomeOf({
            ...input,
            algorithm: name,
            workLimit: WORK_LIMITS[name] ?? 300,
          });
          if (error) {
            const allowed = best ? [] : ['infeasible'];
            if (!isExact) allowed.push(obeysRules ? 'no-plan-found' : 'unsupported');
            expect(allowed).toContain(error.code);
            if (error.code !== 'unsupported') expect(error.message).toMatch(/container "/i);
            continue;
          }
          const cost = costOf(plan, input.objective);
          expect(firstBreach(problem, plan.moves)).toBe(-1);
          expect(plan.metrics.lowerBound).toBeLessThan(best.cost + 1e-5);
          if (isExact && name !== 'auto') expect(plan.metrics.provedOptimal).toBe(true);
          if (plan.metrics.provedOptimal) expect(cost).toBeCloseTo(best.cost, 5);
        }
      }),
      { numRuns: 200 },
    );
    expect(Math.min(seen.plan, seen.none)).toBeGreaterThan(20);
  });

  test('on larger bays no plan breaks a rule, and no bound passes any plan', async () => {
    let plans = 0;
    for (let seed = 1; seed <= 16; seed++) {
      const shape = {
        bays: 2,
        stacks: 6,
        maxTiers: 4,
        fill: 0.5,
        stay: (seed % 3) / 4,
        groupSize: 1 + (seed % 2),
        seed,
      };
      const problem = parseProblem({
        ...withRandomRules(generateProblem(shape), seed, 0.25),
        variant,
        workLimit: 10_000,
      });
      const outcomes = await Promise.all(
        methods
          .filter(({ obeysRules }) => obeysRules)
          .map(({ name }) => outcomeOf({ ...problem, algorithm: name })),
      );
      const found = outcomes.filter(({ moves }) => moves);
      const codes = outcomes.flatMap(({ error }) => (error ? [error.code] : []));
      expect(found.length > 0 ? ['no-plan-found'] : ['no-plan-found', 'infeasible']).toEqual(
        expect.arrayContaining(codes),
      );
      for (const { moves, metrics } of found) {
        expect(firstBreach(problem, moves)).toBe(-1);
        for (const other of found)
          expect(metrics.lowerBound).toBeLessThan(other.metrics.craneSeconds + 1e-5);
      }
      plans += found.length;
    }
    expect(plans).toBeGreaterThan(20);
  });
});

test('the replay stops at the same move as the oracle', () => {
  fc.assert(
    fc.property(smallProblemsWithRules({ variants: ['restricted'] }), fc.nat(), (input, seed) => {
      const problem = parseProblem({ ...input, variant: 'unrestricted' });
      const [{ id: bay, stacks, maxTiers }] = problem.bays;
      const heights = stacks.map(({ length }) => length);
      const random = new Random(seed);
      const moves = [];
      for (let attempt = 0; attempt < 12; attempt++) {
        const [from, to] = [random.below(stacks.length), random.below(stacks.length)];
        if (from === to || heights[from] === 0 || heights[to] === maxTiers) continue;
        heights[from]--;
        heights[to]++;
        moves.push({ from: { bay, stack: from + 1 }, to: { stack: to + 1 } });
      }
      const breach = firstBreach(problem, moves);
      const stop = evaluate(problem, { moves }).violation?.move ?? moves.length + 1;
      expect(stop).toBe(breach < 0 ? moves.length + 1 : breach + 1);
    }),
    { numRuns: 300 },
  );
});

test('several cranes keep to the rules in a block of terminal bays', async () => {
  const bays = [1, 2, 3, 4].map((seed) => terminalBay(seed, { fill: 0.5 }));
  const problem = parseProblem({
    bays,
    rules: TERMINAL_RULES,
    variant: 'unrestricted',
    cranes: { count: 2, gap: 1 },
    workLimit: 20_000,
  });
  const { moves, metrics } = await solve(problem);
  expect(metrics.relocations).toBeGreaterThan(10);
  expect(firstBreach(problem, moves)).toBe(-1);
});

describe.each(['a-star', 'auto'])('%s takes no short cut that rules make wrong', (algorithm) => {
  const [short, long] = [20, 40].map((lengthFt) => (priority, more) => ({
    priority,
    lengthFt,
    ...more,
  }));
  const separations = [{ classes: ['5', '5'] }];

  test.each([
    [
      'a ready target holds up a neighbour',
      'unrestricted',
      'crane-time',
      { maxHeightStep: 2 },
      { maxTiers: 3, stacks: [[{ locked: true }, 4], [1], [2, 3]], closedStacks: [2, 3] },
    ],
    [
      'a ready target saves a relocation by waiting',
      'restricted',
      'relocations',
      { maxHeightStep: 1 },
      { maxTiers: 4, stacks: [[2], [long(1), 1], [2, short(1), short(null), long(2)]] },
    ],
    [
      'equal priorities are not alike',
      'restricted',
      'crane-time',
      { hazardSeparation: separations },
      {
        maxTiers: 4,
        closedStacks: [1],
        reeferStacks: [3, 4],
        stacks: [
          [short(1, { hazardClass: 5.1 }), null, 2, long(null)],
          [long(2), long(1, { reefer: true, hazardClass: 5.2 }), { reefer: true }],
          [long(3), { reefer: true }],
          [short(3, { hazardClass: 5.2 })],
        ],
      },
    ],
  ])('%s', async (_, variant, objective, rules, bay) => {
    const problem = parseProblem({
      bays: [bay],
      rules,
      variant,
      objective,
      algorithm,
      workLimit: 1e6,
    });
    expect(costOf(await solve(problem), objective)).toBeCloseTo(bruteForce(problem).cost, 5);
  });
});
