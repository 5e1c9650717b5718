import fc from 'fast-check';
import { cranes as craneModels } from '../../test/support/arbitraries';
import { refusalOf } from '../../test/support/refusal';
import { evaluate, generateProblem, solve } from '..';

const bay = (position, stacks) => ({ position, maxTiers: 1, stacks });
const startingAt = (...starts) => ({ count: starts.length, starts });

test('a lone crane travels from where it stands, with its trolley where it is', async () => {
  const bays = [bay(3, [[1], [], []])];
  const { metrics, paths } = await solve({ bays, cranes: startingAt({ position: 5, trolley: 3 }) });
  const [gantry, move] = [40 + 2 * 3.5, 2 * 1.2 + 3 * 2.4 + 7.77];
  expect(metrics.craneSeconds).toBeCloseTo(gantry + move);
  expect(metrics.provedOptimal).toBe(true);
  expect(paths[0].points).toEqual([
    [0, 5],
    [gantry, 3],
    [metrics.makespanSeconds, 3],
  ]);
});

test('among equal priorities it begins with the bay where it stands', async () => {
  const bays = [1, 2, 3].map((position) => bay(position, [[1]]));
  const { moves } = await solve({ bays, cranes: startingAt({ position: 3 }) });
  expect(moves.map(({ from }) => from.bay)).toEqual(['3', '2', '1']);
  expect(moves[0].startsAt).toBe(0);
});

test('from any starts, the paths begin there and the replay agrees', async () => {
  const start = fc.record({
    step: fc.constantFrom(1, 1.5, 4),
    trolley: fc.constantFrom(undefined, 'lane', 1, 3, 6),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.record({
        bays: fc.integer({ min: 1, max: 5 }),
        groupSize: fc.constantFrom(1, 4),
        seed: fc.nat(),
      }),
      fc.array(start, { minLength: 1, maxLength: 3 }),
      craneModels,
      async (shape, given, crane) => {
        let position = -1;
        const starts = given.map(({ step, trolley }, index) => ({
          crane: index + 1,
          position: (position += step),
          trolley,
        }));
        const problem = {
          ...generateProblem({ ...shape, stacks: 3, maxTiers: 3 }),
          crane,
          cranes: { ...startingAt(...starts), gap: 1 },
          workLimit: 2000,
        };
        const plan = await solve(problem).catch((error) => {
          fc.pre(!error.message.includes('too short'));
          throw error;
        });
        expect(plan.paths.map(({ points }) => points[0])).toEqual(
          starts.map((each) => [0, each.position]),
        );
        expect(evaluate(problem, plan)).toMatchObject({ legal: true, moves: plan.moves });
      },
    ),
    { numRuns: 300 },
  );
});

test.each([
  [{ cranes: startingAt({ block: 'B', position: 1 }) }, /no bay is in that block/],
  [{ cranes: { count: 2, starts: [{ position: 1 }] } }, /each crane of the block once/],
  [{ cranes: startingAt({ position: 1 }, { crane: 2, position: 2 }) }, /at least 2 beyond crane 1/],
  [{ crane: { start: 2 } }, /crane.start is stack 2, but bay "1" has 1 stack/],
])('%j is refused', async (options, message) => {
  const bays = [bay(1, [[1]]), bay(9, [[2]])];
  expect(await refusalOf(() => solve({ bays, ...options }))).toMatch(message);
});
