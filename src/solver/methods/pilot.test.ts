import { costOf, EXAMPLES } from '../../../test/support/worked-examples';
import { generateProblem, solve } from '../..';

test('finds the restricted optimum of example A, which takes an extra relocation', async () => {
  const { metrics } = await solve({ ...EXAMPLES.A, algorithm: 'pilot', workLimit: 1e6 });
  expect(metrics).toMatchObject({ craneSeconds: 134, relocations: 3 });
});

test.each([
  ['restricted', 'crane-time'],
  ['restricted', 'relocations'],
  ['unrestricted', 'crane-time'],
  ['unrestricted', 'relocations'],
])('%s, %s: is never worse than Triad, and mostly better', async (variant, objective) => {
  const gains = [];
  for (let seed = 0; seed < 20; seed++) {
    const problem = {
      ...generateProblem({ stacks: 7, maxTiers: 7, seed }),
      variant,
      objective,
      workLimit: 1e7,
    };
    const cost = async (algorithm) => costOf(await solve({ ...problem, algorithm }), objective);
    gains.push((await cost('triad')) - (await cost('pilot')));
  }
  expect(Math.min(...gains)).toBeGreaterThanOrEqual(0);
  expect(gains.filter((gain) => gain > 0).length).toBeGreaterThan(10);
});

test('less patience means less work', async () => {
  const problem = {
    ...generateProblem({ stacks: 10, maxTiers: 7 }),
    algorithm: 'pilot',
    workLimit: 1e7,
  };
  const work = async (patience) =>
    (await solve({ ...problem, algorithmOptions: { patience } })).metrics.work;
  expect(await work(1)).toBeLessThan(await work(25));
});
