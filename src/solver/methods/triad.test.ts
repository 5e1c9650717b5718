import { notationOf } from '../../../test/support/worked-examples';
import { solve } from '../..';

async function triad(maxTiers, stacks, options = {}) {
  return notationOf(
    (await solve({ bays: [{ maxTiers, stacks }], algorithm: 'triad', ...options })).moves,
  );
}

const open = [[9], [1, 3], [4], [8], [2]];

test('criterion 1 takes the harmless stack nearest the lane, on either side', async () => {
  expect(await triad(3, open)).toMatch(/^2>4 /);
  expect(await triad(3, open, { crane: { lane: 'left' } })).toMatch(/^2>1 /);
});

test('for fewest relocations, criterion 1 takes the tightest fit', async () => {
  expect(await triad(3, open, { objective: 'relocations' })).toMatch(/^2>3 /);
});

test('criterion 2 brings other blockers first, latest first, and keeps a slot free', async () => {
  const stacks = [[1, 5], [2, 6], [3, 8], [4, 7], []];
  expect(await triad(3, stacks, { variant: 'unrestricted' })).toMatch(/^3>5 4>5 1>5 1 /);
  expect(await triad(3, stacks)).toMatch(/^1>5 1 /);
});

test('criterion 3 takes the stack that is dug last', async () => {
  expect(await triad(3, [[1, 9], [2], [4], [3]])).toMatch(/^1>3 /);
});

test('among ties it passes over a target that cannot be uncovered yet', async () => {
  expect(
    await triad(3, [
      [1, 2],
      [null, 1, 3],
      [null, null, null],
    ]),
  ).toMatch(/^2>1 2 /);
});
