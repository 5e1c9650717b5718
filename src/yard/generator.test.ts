import fc from 'fast-check';
import { refusalOf } from '../../test/support/refusal';
import { generateProblem, solve } from '..';

test('a seed gives its own problem, in every release', () => {
  expect(generateProblem({ stacks: 3, maxTiers: 3 }).bays).toMatchInlineSnapshot(`
   [
     {
       "maxTiers": 3,
       "stacks": [
         [
           1,
           5,
         ],
         [
           3,
         ],
         [
           2,
           4,
           6,
         ],
       ],
     },
   ]
  `);
  expect(generateProblem({ seed: 1 })).not.toEqual(generateProblem({ seed: 2 }));
});

test('fill, stay and groupSize are met', () => {
  const { bays } = generateProblem({
    bays: 2,
    stacks: 5,
    maxTiers: 4,
    fill: 0.5,
    stay: 0.4,
    groupSize: 4,
  });
  const containers = bays.flatMap((bay) => bay.stacks.flat());
  expect(containers).toHaveLength(20);
  expect(containers.filter((priority) => priority !== null).sort()).toEqual([
    1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3,
  ]);
});

test('every generated problem has a plan, even when the bays are full', async () => {
  const options = fc.record({
    bays: fc.integer({ min: 1, max: 3 }),
    stacks: fc.integer({ min: 1, max: 8 }),
    maxTiers: fc.integer({ min: 1, max: 8 }),
    fill: fc.constantFrom(0, 0.5, 0.9, 1),
    stay: fc.constantFrom(0, 0.5, 1),
    groupSize: fc.integer({ min: 1, max: 4 }),
    seed: fc.nat(),
  });
  await fc.assert(
    fc.asyncProperty(options, async (option) => {
      const { bays } = generateProblem(option);
      const leaving = bays
        .flatMap((bay) => bay.stacks.flat())
        .filter((priority) => priority !== null);
      expect((await solve({ bays, algorithm: 'triad' })).metrics.retrievals).toBe(leaving.length);
    }),
  );
});

test('options past the limits are refused', async () => {
  expect(await refusalOf(() => generateProblem({ stacks: 65 }))).toMatch(
    /^too-large: stacks is 65.* 64/,
  );
  expect(await refusalOf(() => generateProblem({ fill: 70 }))).toMatch(
    /^invalid-input: fill is 70/,
  );
});
