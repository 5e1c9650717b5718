import fc from 'fast-check';
import { refusalOf } from '../../../test/support/refusal';
import { containing, layoutOf, warningsOf } from '../../../test/support/terminal';
import { importProblem, importYard, parseProblem, YardplanError } from '../..';

const SIZE = { stacks: 3, maxTiers: 3 };
const ODD_EVEN = { ...SIZE, bayNumbering: 'odd-even' };

/** Each unit is "id bay stack tier length weight block", and may leave off the last three. */
const inventoryOf = (units) =>
  [
    'container,bay,stack,tier,length,weight,block',
    ...units.map((unit) => {
      const [id, bay, stack, tier, length = 20, weight = '', block = 'A'] = unit.split(' ');
      return [id, bay, stack, tier, length, weight, block].join();
    }),
  ].join('\n');
const yardOf = (units, options = SIZE) => importYard({ inventory: inventoryOf(units) }, options);
const fieldOf = ({ bays }, field) =>
  Object.fromEntries(bays.filter((bay) => bay[field]).map((bay) => [bay.id, bay[field]]));
const many = (count, unitAt) => Array.from({ length: count }, (_, index) => unitAt(index));

describe('the numbering', () => {
  const numbered = (count, length = 40) =>
    many(count, (at) => `N${at} ${4 * at + 10} 1 1 ${length}`);

  test.each([
    ['40s in bays 1, 2 and 3', ['A 1 1 1 40', 'B 2 1 1 40', 'C 3 1 1 40'], 'plain', false],
    ['no lengths', ['A 1 1 1 -', 'B 2 2 1 -'], 'plain', false],
    ['20s alone', ['A 1 1 1', 'B 3 1 1'], 'plain', false],
    ['20s, with few in an even bay', ['A 1 1 1', 'B 1 2 1', 'C 3 1 1', 'D 2 3 1'], 'plain', false],
    ['two units', ['A 1 1 1', 'B 2 2 1 40'], 'odd-even', true],
    ['a few that deviate', [...numbered(19), 'A 11 2 1 40'], 'odd-even', false],
    ['a fifth that deviate', [...numbered(8), 'A 11 2 1 40', 'B 13 2 1 40'], 'odd-even', true],
    ['a third that deviate', [...numbered(2), 'A 11 2 1 40'], 'plain', true],
  ])('of %s', async (_name, units, numbering, isDoubted) => {
    const files = { inventory: inventoryOf(units) };
    const { problem, warnings, summary } = await importProblem(files, SIZE);
    const { bays } = await importYard(files, SIZE);
    expect(problem.bayNumbering).toBe(numbering);
    expect(problem.bays.filter((bay) => 'bayNumbering' in bay)).toEqual([]);
    expect(bays[0].bayNumbering).toBe(numbering === 'plain' ? undefined : numbering);
    expect(summary).toContainEqual(expect.stringContaining(`Bay numbering: ${numbering}`));
    expect(warnings.some(({ message }) => message.includes('leave doubt'))).toBe(isDoubted);
  });

  const rowOf = (bay, length, stacks) =>
    stacks.map((at) => `B${bay}S${at} ${bay} ${at} 1 ${length}`);

  test('is plain if nearly all stacks would stand on the same ground', async () => {
    const yard = await yardOf([...rowOf(1, 20, [1, 2, 3]), ...rowOf(2, 40, [1, 2, 3])]);
    expect(fieldOf(yard, 'bayNumbering')).toEqual({});
    expect(warningsOf(yard)).toEqual(containing('plain, since 6 of 6 stacks would otherwise'));
  });

  test('is in doubt if many stacks overlap from the ground up', async () => {
    const yard = await yardOf([
      ...numbered(5),
      ...rowOf(1, 20, [1, 2, 3]),
      ...rowOf(2, 40, [1, 2, 3]),
    ]);
    expect(yard.bays[0].bayNumbering).toBe('odd-even');
    expect(warningsOf(yard)[0]).toContain('But many stacks then overlap');
  });

  test.each([
    ['a stack rests on two others', ['A 1 1 1 -', 'B 3 1 1 -', 'C 2 1 2 -'], true],
    ['bays never share a stack', many(12, (at) => `C${at} ${at + 1} ${(at % 3) + 1} 1 -`), true],
    ['bays share stacks', many(12, (at) => `C${at} ${at + 1} 1 1 -`), false],
  ])('with no lengths, where %s', async (_name, units, isDoubted) => {
    const yard = await yardOf(units);
    expect(fieldOf(yard, 'bayNumbering')).toEqual({});
    expect(warningsOf(yard).join().includes('Set bayNumbering')).toBe(isDoubted);
  });

  test('is told from all blocks, also if one is imported', async () => {
    const { bays } = await yardOf([...numbered(19), 'A 1 1 1 40 0 B'], { ...SIZE, blocks: 'B' });
    expect(bays).toMatchObject([{ id: 'B-01', bayNumbering: 'odd-even' }]);
  });

  test('obeys an override before an option', async () => {
    const inventory = inventoryOf(['A 1 1 1', 'B 3 1 1', 'C 2 1 2 40']);
    const { problem } = await importProblem({ inventory }, ODD_EVEN, { bayNumbering: 'plain' });
    expect(fieldOf(problem, 'untrustedStacks')).toEqual({ 'A-02': [1] });
  });
});

describe('under odd and even numbering', () => {
  test('stacks that overlap from the ground stand, with one warning a bay', async () => {
    const yard = await yardOf(
      ['A 1 1 1', 'B 1 2 1', 'C 2 1 1 40', 'D 2 2 1 40', 'E 7 1 1 40'],
      ODD_EVEN,
    );
    expect(fieldOf(yard, 'untrustedStacks')).toEqual({});
    expect(warningsOf(yard)).toEqual(
      containing(
        '"A-01" overlaps "A-02" from the ground up, in stacks 01, 02',
        '"A-02" overlaps',
        '"E" is 40 ft',
      ),
    );
  });

  test.each([
    ['one 20', ['A 1 1 1', 'X 2 1 2 40'], ['A-01', 'A-02']],
    ['uneven 20s', ['A 1 1 1', 'B 3 1 1', 'C 3 1 2', 'X 2 1 2 40'], ['A-01', 'A-02']],
    ['a 40 in an odd bay', ['A 1 1 1', 'B 3 1 1 40', 'X 2 1 2 40'], ['A-01', 'A-02', 'A-03']],
    ['a flawed 20', ['A 1 1 1', 'B 3 1 1 20 heavy', 'X 2 1 2 40'], ['A-01', 'A-02', 'A-03']],
    [
      'a 20 that another may rest on',
      ['A 1 1 1', 'B 3 1 1', 'X 2 1 2 40', 'Y 4 1 3 40'],
      ['A-01', 'A-02', 'A-03', 'A-04'],
    ],
  ])('a 40 over %s is untrusted, with all that it may rest on', async (_name, units, ids) => {
    const yard = await yardOf([...units, 'W 9 1 1 20 900', 'V 9 2 1 20 900'], ODD_EVEN);
    expect(Object.keys(fieldOf(yard, 'untrustedStacks'))).toEqual(ids);
    expect(fieldOf(yard, 'raisedStacks')).toEqual({});
  });
});

describe('a flaw costs its stack', () => {
  const sound = ['S 1 1 1', 'T 1 1 2'];

  test.each([
    ['a gap', ['B 1 2 3', 'A 1 2 1'], ['A', 'B'], '"B" floats'],
    ['two in a slot', ['A 1 2 1', 'B 1 2 1'], ['A', 'B'], 'in the same slot'],
    ['a tier above the limit', ['A 1 2 9', 'B 1 2 1'], ['B', 'A'], 'The tier is "9"'],
    ['a tier that cannot be read', ['A 1 2 top'], ['A'], 'The tier is "top"'],
    ['a weight that cannot be read', ['A 1 2 1 20 heavy'], ['A'], '"weight" is "heavy"'],
    ['no number', [' 1 2 1', 'B 1 2 2'], ['B'], '"container" is empty'],
  ])('with %s', async (_name, units, ids, cause) => {
    const yard = await yardOf([...sound, ...units]);
    expect(layoutOf(yard.bays)).toEqual({ 'A-01': [['S', 'T'], ids, []] });
    expect(yard.bays[0].untrustedStacks).toEqual([2]);
    expect(warningsOf(yard)).toEqual(containing(cause));
  });

  test('and a unit in two places costs both, but a repeated row nothing', async () => {
    const yard = await yardOf([...sound, 'A 1 2 1', 'A 1 3 1', 'S 01 1 1']);
    expect(layoutOf(yard.bays)).toEqual({ 'A-01': [['S', 'T'], ['A'], []] });
    expect(yard.bays[0].untrustedStacks).toEqual([2, 3]);
    expect(warningsOf(yard)).toEqual(containing('also in row 5', 'also in row 4', 'repeats row 2'));
  });

  test('also if the other place is in a block that is not imported', async () => {
    const yard = await yardOf(['A 1 1 1 20 0 B', 'A 1 2 1'], { ...SIZE, blocks: 'A' });
    expect(yard.bays).toMatchObject([{ stacks: [[], [{ id: 'A' }], []], untrustedStacks: [2] }]);
  });

  test('and opens no stack or tier', async () => {
    const { bays } = await yardOf([...sound, 'A 1 4 9', 'B 3 2 1'], {});
    expect(
      bays.map(({ stacks, maxTiers, closedStacks }) => [stacks.length, maxTiers, closedStacks]),
    ).toEqual([
      [4, 2, [3]],
      [2, 2, undefined],
    ]);
  });

  test('but shows the height, with a warning, if it lacks just one record', async () => {
    const yard = await yardOf([...sound, 'A 1 2 1', 'B 1 2 3', 'C 1 2 4'], { stacks: 2 });
    expect(yard.bays[0].maxTiers).toBe(4);
    expect(warningsOf(yard)[0]).toContain('Only an untrusted stack shows');
  });

  test('and a unit outside its bay is skipped', async () => {
    const yard = await yardOf([...sound, 'A 1 7 1']);
    expect(warningsOf(yard)).toEqual(containing('"A" is skipped'));
    expect(yard.summary).toContain('Units skipped: 1 outside their bay.');
  });

  test.each([
    ['stacks', (at) => `C${at} ${at} ${(at % 2) + 3} 1`, 'set stacks'],
    ['maxTiers', (at) => `C${at} ${at >> 2} 1 ${(at % 4) + 1}`, 'set maxTiers'],
    ['tierNames', (at) => `C${at} ${at} 1 2`, 'floats'],
  ])('but many point to a wrong %s', async (_name, unitAt, cause) => {
    expect(await refusalOf(() => yardOf(many(20, unitAt)))).toContain(cause);
  });
});

test('like warnings become one, with its first rows', async () => {
  const { warnings } = await yardOf(many(5000, (at) => `C${at} ${at} 1 1`));
  expect(warnings).toEqual([
    {
      file: 'inventory',
      row: 2,
      rows: many(100, (at) => at + 2),
      message: expect.stringMatching(/^"C0" .* 4,999 more rows: 3, 4, 5, 6, 7 and 4,994 more\.$/),
    },
  ]);
});

test('an I that no row reaches is closed, and an O that is skipped left out', async () => {
  const short = await yardOf(['X 1 H 1'], { stacks: 10, maxTiers: 2 });
  expect(short.bays[0].closedStacks).toEqual([9]);
  const long = await yardOf(['X 1 I 1', 'Y 1 P 1'], {});
  expect(long.bays[0].positionNames.stacks.join('')).toBe('ABCDEFGHIJKLMNP');
});

test('stacks that are all even get a warning, unless they are named', async () => {
  const units = ['A 1 2 1', 'B 1 4 1', 'C 1 6 1'];
  expect(warningsOf(await yardOf(units, { ...SIZE, stacks: 6 }))).toEqual(
    containing('even numbers'),
  );
  expect(warningsOf(await yardOf(units, { ...SIZE, stackNames: '2,4,6' }))).toEqual([]);
});

describe('a profile', () => {
  const profile = {
    ...SIZE,
    reeferStacks: [1],
    blocks: [
      { name: 'A', firstBay: 1, lastBay: 3, bays: [{ from: 3, stacks: 2, closedStacks: [2] }] },
      { name: 'B', firstBay: 5, lastBay: 5, maxTiers: 4 },
      { name: 'C', stacks: 9 },
    ],
  };
  const sizesOf = ({ bays }) =>
    bays.map(({ id, stacks, maxTiers }) => `${id} ${stacks.length}x${maxTiers}`);

  test('gives each bay its shape, and adds the empty ones', async () => {
    const yard = await yardOf(['X 1 1 1'], { profile });
    expect(sizesOf(yard)).toEqual(['A-01 3x3', 'A-02 3x3', 'A-03 2x3', 'B-05 3x4']);
    expect(yard.bays[2]).toMatchObject({ closedStacks: [2], reeferStacks: [1] });
  });

  test('gives way to options', async () => {
    const yard = await yardOf(['X 1 1 1'], { profile, blocks: 'B', stacks: 5 });
    expect(sizesOf(yard)).toEqual(['B-05 5x4']);
  });

  test('may name columns that a file lacks', async () => {
    const columns = { container: 'Box', priority: 'Turn' };
    const yard = await importYard(
      { inventory: 'Box,bay,stack,tier\nX,1,1,1' },
      { profile: { ...SIZE, columns } },
    );
    expect(warningsOf(yard)).toEqual(containing('names the column "Turn"'));
  });
});

describe('a yard with more bays than a problem', () => {
  const positionsIn = async (units, overrides) => {
    const files = { inventory: inventoryOf(units), loadList: 'container\nX' };
    return (await importProblem(files, SIZE, overrides)).problem.bays.map(
      ({ position }) => position,
    );
  };

  test('keeps the bays that share ground with a worked one, and with those', async () => {
    const far = many(2000, (at) => `C${at} ${4 * at + 22} 1 1 40`);
    const near = ['X 1 1 1', 'A 2 2 1 40', 'B 4 1 1 40', 'C 5 2 1', 'D 7 1 1'];
    expect(await positionsIn([...near, ...far])).toEqual([1, 2, 4, 5]);
  });

  test('keeps the nearest bays for moves between them', async () => {
    const units = ['X 0 1 1', ...many(600, (at) => `C${at} ${at + 1} 1 1`)];
    expect(await positionsIn(units, { relocateWithin: 'block' })).toEqual(many(500, (at) => at));
  });
});

test('any records give bays that make a problem, with each unit once', async () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  const unit = fc
    .tuple(upTo(30), upTo(5), upTo(2), fc.constantFrom(1, 1, 1, 2, 2, 3, 4), fc.nat(9))
    .map(
      ([id, bay, stack, tier, odd]) =>
        `C${id} ${bay} ${stack} ${tier} ${(bay % 2 === 1) === odd > 0 ? 20 : 40}`,
    );
  const options = fc.constantFrom({}, SIZE, ODD_EVEN, { bayNumbering: 'odd-even' });
  const check = (units, given) =>
    yardOf(units, given).then(
      ({ bays }) => {
        const ids = parseProblem({ bays }).bays.flatMap(({ stacks }) =>
          stacks.flat().map(({ id }) => id),
        );
        expect(ids.sort()).toEqual([...new Set(units.map((text) => text.split(' ')[0]))].sort());
      },
      (error) =>
        expect([error instanceof YardplanError, error.rows.length > 0]).toEqual([true, true]),
    );
  await fc.assert(
    fc.asyncProperty(fc.array(unit, { minLength: 1, maxLength: 14, size: 'max' }), options, check),
    { numRuns: 500 },
  );
});
