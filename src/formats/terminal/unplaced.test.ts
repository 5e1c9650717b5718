import { refusalOf } from '../../../test/support/refusal';
import { baysOf, containing, layoutOf, warningsOf } from '../../../test/support/terminal';
import { importProblem, importYard } from '../..';

const OPTIONS = { positionFormat: '{block}-{bay}-{stack}-{tier}', stacks: 2, maxTiers: 2 };

/** Container X is at `position`, beside `count` that are sound. */
const inventoryOf = (position, count = 20) =>
  [
    'container,position',
    ...Array.from({ length: count }, (_, at) => `C${at},A-${at + 1}-1-1`),
    `X,${position}`,
  ].join('\n');
const yardOf = (position, count) =>
  importYard({ inventory: inventoryOf(position, count) }, OPTIONS);

describe.each(['WORKSHOP', 'A-01-??-1', 'A-x-1-1', 'A-01-00-1', '03-02-1'])(
  'a unit at %s',
  (position) => {
    test('is skipped with a warning among many sound rows', async () => {
      const yard = await yardOf(position);
      expect(yard.bays.flatMap(({ stacks }) => stacks.flat())).toHaveLength(20);
      expect(warningsOf(yard)).toEqual(containing('"X" is skipped'));
      expect(yard.summary).toContain('Units skipped: 1 whose position cannot be read.');
    });

    test('refuses a file that is too short to bear the format out', async () => {
      expect(await refusalOf(() => yardOf(position, 3))).toContain('Row 5 of the inventory');
    });

    test('is not dropped from a load list in silence', async () => {
      const files = { inventory: inventoryOf(position), loadList: 'container\nX' };
      expect(await refusalOf(() => importProblem(files, OPTIONS))).toContain('cannot be read');
      const { problem } = await importProblem(files, OPTIONS, { partial: true });
      expect(problem.unlocated).toMatchObject([{ container: 'X' }]);
    });
  },
);

test.each([
  ['repeats', (at) => `X,x,1,1,${at ? '' : 'Yard'}`],
  ['departed units', (at) => (at ? `C${at},1,1,1,Departed` : 'X,x,1,1,Yard')],
])('a file whose only unit has no bay is refused, even among %s', async (_, rowAt) => {
  const rows = Array.from({ length: 30 }, (__, at) => rowAt(at));
  const inventory = ['container,bay,stack,tier,T-State', ...rows].join('\n');
  expect(await refusalOf(() => importYard({ inventory }))).toContain('The bay is "x"');
});

test.each([
  ['A-01-02', 20],
  ['A-01-02-', 1],
  ['A-01-02-?', 1],
])('a unit at %s, with no tier, costs its stack', async (position, count) => {
  const { bays } = await yardOf(position, count);
  expect(bays[0]).toMatchObject({ stacks: [[{ id: 'C0' }], [{ id: 'X' }]], untrustedStacks: [2] });
});

test('a unit with neither stack nor tier has no position', async () => {
  expect(warningsOf(await yardOf('A-00-00-0', 1))).toEqual(containing('it has no position'));
  const bays = await baysOf(['container,bay,stack,tier', 'X,1,1,1', 'Y,3,,', 'Z,3,0,0']);
  expect(layoutOf(bays)).toEqual({ '01': [['X'], []] });
});

test('zeros are a slot if the tiers count from 0', async () => {
  const names = { stackNames: ['0', '1'], tierNames: ['0', '1'] };
  for (const options of [names, { profile: names }]) {
    const bays = await baysOf(['container,bay,stack,tier', 'X,0,0,0'], options);
    expect(layoutOf(bays)).toEqual({ '00': [['X'], []] });
  }
});

test('a container with a sound position and an unreadable one stays in its stack', async () => {
  const files = { inventory: `${inventoryOf('WORKSHOP')}\nX,A-01-02-1`, loadList: 'container\nX' };
  const { problem } = await importProblem(files, OPTIONS, { partial: true });
  expect(problem.unlocated).toBeUndefined();
  expect(problem.bays[0].untrustedStacks).toEqual([2]);
});
