import fc from 'fast-check';
import { smallProblems } from '../../test/support/arbitraries';
import { bruteForce } from '../../test/support/brute-force';
import { refusalOf } from '../../test/support/refusal';
import { costOf, EXAMPLES } from '../../test/support/worked-examples';
import { generateProblem, parseProblem, solve } from '..';

const baysVisited = ({ moves }) => moves.map((move) => move.from.bay).join(' ');
const bayOf = (...priorities) => ({
  maxTiers: 1,
  stacks: priorities.map((priority) => [priority]),
});

test("a block's lower bound holds against every way of interleaving its bays", async () => {
  await fc.assert(
    fc.asyncProperty(
      smallProblems({ bays: 2, containers: 3, stacks: 3, tiers: 3 }),
      async (problem) => {
        const best = bruteForce(parseProblem(problem));
        fc.pre(best !== undefined);
        const plan = await solve({ ...problem, workLimit: 2000 });
        expect(plan.metrics.lowerBound).toBeLessThan(best.cost + 1e-5);
        expect(costOf(plan, problem.objective)).toBeGreaterThan(best.cost - 1e-5);
      },
    ),
    { numRuns: 300 },
  );
});

test('block order follows the priorities, and bay order visits each bay once', async () => {
  const bays = [bayOf(2, 4), bayOf(1, 3)];
  expect(baysVisited(await solve({ bays }))).toBe('2 1 2 1');
  expect(baysVisited(await solve({ bays, order: 'bay' }))).toBe('1 1 2 2');
});

test('among ties the crane first finishes the bay that it is at', async () => {
  expect(baysVisited(await solve({ bays: [bayOf(2), bayOf(2), bayOf(1, 2), bayOf(3)] }))).toBe(
    '3 3 2 1 4',
  );
});

test("each bay's work, as its workLimit, repeats a block's plan", async () => {
  const problem = {
    ...generateProblem({ bays: 3, stacks: 16, maxTiers: 8 }),
    variant: 'unrestricted',
  };
  const stopped = await solve({ ...problem, timeLimitMs: 5 });
  const bays = problem.bays.map((bay, index) => ({ ...bay, workLimit: stopped.bays[index].work }));
  expect((await solve({ ...problem, bays })).moves).toEqual(stopped.moves);
});

test('a bay with nothing to retrieve has the empty plan', async () => {
  expect(await solve({ bays: [bayOf(null)] })).toMatchObject({
    moves: [],
    metrics: { craneSeconds: 0, lowerBound: 0, provedOptimal: true },
  });
});

test.each([
  [
    { algorithm: 'triad', algorithmOptions: { patience: 3 } },
    /^unsupported: .*"triad".*option "patience"/,
  ],
  [
    { algorithm: 'pilot', algorithmOptions: { patience: 0 } },
    /^invalid-input: algorithmOptions.patience is 0/,
  ],
])('%j is refused, not ignored', async (options, message) => {
  expect(await refusalOf(() => solve({ ...EXAMPLES.A, ...options }))).toMatch(message);
});
