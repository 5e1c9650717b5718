import fc from 'fast-check';
import { cranes as craneModels } from '../../../test/support/arbitraries';
import { refusalOf } from '../../../test/support/refusal';
import { evaluate, generateProblem, parseProblem, solve } from '../..';
import { Random } from '../../yard/random';

const yards = fc
  .record({
    shape: fc.record({
      bays: fc.integer({ min: 2, max: 9 }),
      stay: fc.constantFrom(0, 0.5, 0.9),
      groupSize: fc.constantFrom(1, 1, 3, 20),
      seed: fc.nat(),
    }),
    crane: craneModels,
    cranes: fc.record({
      count: fc.integer({ min: 1, max: 4 }),
      gap: fc.constantFrom(0.3, 1, 2, 3),
    }),
    order: fc.constantFrom('block', 'block', 'bay'),
    variant: fc.constantFrom('restricted', 'unrestricted'),
  })
  .map(({ shape, ...options }) => {
    const random = new Random(shape.seed);
    let position = 0;
    const bays = generateProblem({ ...shape, stacks: 3, maxTiers: 3 }).bays.map((bay) => ({
      ...bay,
      position: (position += random.pick([1, 1, 1, 0.7, 4])),
    }));
    return { bays: random.shuffle(bays), ...options, workLimit: 0 };
  });

function positionAt(points, time) {
  const next = points.findIndex(([at]) => at > time);
  if (next < 0) return points.at(-1)[1];
  const [[start, origin], [end, goal]] = points.slice(next - 1);
  return origin + ((goal - origin) * (time - start)) / (end - start);
}

// The replay has accepted each of these plans. This looks again, in other ways.
test('1 to 4 cranes never collide, stall or hand over out of order', async () => {
  await fc.assert(
    fc.asyncProperty(yards, async (input) => {
      const plan = await solve(input).catch((error) => {
        fc.pre(!error.message.includes('too short'));
        throw error;
      });
      const { bays, cranes, order } = parseProblem(input);
      const { moves, paths, metrics } = plan;
      const containers = new Map(
        bays.flatMap((bay) => bay.stacks.flat()).map(({ id, priority }) => [id, priority]),
      );
      expect(metrics.retrievals).toBe(
        [...containers.values()].filter((priority) => priority !== null).length,
      );

      const times = paths.flatMap(({ points }) => points.flatMap(([time]) => [time, time + 0.3]));
      const gaps = paths
        .slice(1)
        .flatMap((upper, below) =>
          times.map(
            (time) => positionAt(upper.points, time) - positionAt(paths[below].points, time),
          ),
        );
      expect(gaps.filter((gap) => gap < cranes.gap - 1e-6)).toEqual([]);

      const handedOver = moves
        .filter((move) => !move.to)
        .sort((a, b) => a.endsAt - b.endsAt)
        .map((move) => containers.get(move.container));
      if (order === 'block') expect(handedOver).toEqual(handedOver.toSorted((a, b) => a - b));

      for (const { workingSeconds, travellingSeconds, waitingSeconds } of plan.cranes) {
        expect(workingSeconds + travellingSeconds + waitingSeconds).toBeCloseTo(
          metrics.makespanSeconds,
          3,
        );
      }
      expect(evaluate(input, plan)).toMatchObject({ legal: true, moves });
    }),
    { numRuns: 400 },
  );
});

test('with room to park the others, several cranes are never slower than one', async () => {
  const end = (position) => ({ position, maxTiers: 1, stacks: [[]] });
  await fc.assert(
    fc.asyncProperty(yards, async (input) => {
      const problem = { ...input, bays: [...input.bays, end(100)], crane: 'firmino' };
      const [team, lone] = [
        await solve(problem),
        await solve({ ...problem, cranes: { count: 1 } }),
      ];
      expect(team.metrics.makespanSeconds).toBeLessThan(lone.metrics.makespanSeconds + 1e-3);
    }),
  );
});

const block = {
  ...generateProblem({ bays: 10, stacks: 6, maxTiers: 5 }),
  crane: 'lee-lee',
  workLimit: 0,
};
const makespan = async (options) => (await solve({ ...block, ...options })).metrics.makespanSeconds;

test.each([
  ['block', 0.63],
  ['bay', 0.52],
])('in %s order, two cranes take under %d of the time of one', async (order, share) => {
  expect(await makespan({ order, cranes: { count: 2 } })).toBeLessThan(
    share * (await makespan({ order })),
  );
});

test('a crane digs ahead while it waits for its turn', async () => {
  const bays = [
    { position: 1, maxTiers: 4, stacks: [[1, null, null, null], []] },
    { position: 5, maxTiers: 4, stacks: [[2, null], []] },
  ];
  const { moves, cranes } = await solve({ bays, cranes: { count: 2 }, crane: 'lee-lee' });
  const [dig, retrieval] = moves.filter((move) => move.crane === 2);
  expect(dig.startsAt).toBe(0);
  expect(retrieval.endsAt).toBeCloseTo(moves.findLast((move) => move.crane === 1).endsAt + 0.02);
  expect(cranes[1].waitingSeconds).toBeGreaterThan(60);
});

test('each block has its own cranes and paths', async () => {
  const bays = block.bays.map((bay, index) => ({ ...bay, block: 'AB'[index % 2] }));
  const { paths, metrics } = await solve({ ...block, bays, cranes: { count: 2 } });
  expect(paths.map((path) => `${path.block}${path.crane}`)).toEqual(['A1', 'A2', 'B1', 'B2']);
  expect(metrics.lowerBound).toBeLessThan(metrics.makespanSeconds);
});

test.each([
  [2, /^invalid-input: The block, from position 1 to 2, is too short for 2 cranes .* length of 2/],
  [3, /^invalid-input: .*too short.*none can reach bay "2"/],
])('%d bays are too few for two cranes', async (bays, message) => {
  expect(
    await refusalOf(() => solve({ ...generateProblem({ bays }), cranes: { count: 2 } })),
  ).toMatch(message);
});
