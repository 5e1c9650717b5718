import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../test/support/api';
import { containing, layoutOf, warningsOf } from '../../../test/support/terminal';
import { importProblem, importYard, solve } from '../..';

const P = { positionFormat: '{block}-{bay}-{stack}-{tier}' };
const S = { stacks: 3, maxTiers: 4 };
const fault = (name) => readFileSync(join(ROOT, 'test/faulty-files', name));

async function planned(name, options, overrides = {}, loadList = undefined) {
  const files = { inventory: fault(name), loadList };
  const imported = await importProblem(files, options, { workLimit: 2000, ...overrides });
  const { moves } = await solve(imported.problem);
  return {
    ...imported,
    moves: moves.map(({ from, to }) => `${from.name} > ${to?.name ?? 'truck'}`),
  };
}

test('a 40 does not land on the ground of 20s', async () => {
  const { moves, problem } = await planned('odd-even-overlap.csv', { ...P, ...S });
  expect(problem.bayNumbering).toBe('odd-even');
  expect(moves).toEqual(['A-02-01-2 > A-02-03-1', 'A-02-01-1 > truck']);
});

test('a 40 on two 20s is lifted first', async () => {
  const { moves, problem } = await planned('forty-on-twenties.csv', { ...P, ...S });
  expect(problem.bays[1].raisedStacks).toEqual([{ stack: 1, baseTiers: 1 }]);
  expect(moves).toEqual([expect.stringMatching(/^A-02-01-2 > A-02-0[23]/), 'A-01-01-1 > truck']);
});

test('GP20 and GP40 are different lengths', async () => {
  const { moves, problem } = await planned('type-letters-first.csv', S);
  expect(problem.bayNumbering).toBe('plain');
  expect(moves[0]).toBe('A-01-01-2 > A-01-03-1');
});

test('4532 is a reefer, and goes to a plug', async () => {
  const { moves } = await planned('numeric-reefer.csv', {
    ...S,
    profile: { reeferStacks: [1, 2] },
  });
  expect(moves[0]).toBe('A-01-02-2 > A-01-01-1');
});

test.each([
  { maxHeavyOverLightKg: 5000 },
  { hazardSeparation: [{ classes: ['3', '5.1'], stacksApart: 1 }] },
])('the columns for the rule %j are read', async (rules) => {
  const { moves, warnings } = await planned('unread-rule-columns.csv', { ...P, ...S }, { rules });
  expect([moves[0], warnings]).toEqual(['A-01-01-2 > A-01-03-1', []]);
});

test('a rule or a plug that no container speaks of gets a warning', async () => {
  const rules = { maxHeavyOverLightKg: 5000, hazardSeparation: [{ classes: ['3', '5.1'] }] };
  const imported = await planned('slot-is-bay.csv', {
    ...S,
    profile: { reeferStacks: [1], rules },
  });
  expect(warningsOf(imported)).toEqual(
    expect.arrayContaining(
      ['maxHeavyOverLightKg', 'hazardSeparation', 'reeferStacks'].flatMap((name) =>
        containing(`${name} has no effect`),
      ),
    ),
  );
});

describe('a row I that the file skips', () => {
  const options = { positionFormat: '{block:2}{bay:3}{stack:1}.{tier}', stacks: 13, maxTiers: 3 };

  test('takes no landing', async () => {
    const imported = await planned('no-row-i.csv', options);
    expect(imported.moves[0]).toMatch(/^1A003H\.2 > 1A003[GK]\.1$/);
    expect(warningsOf(imported)).toEqual(containing('skips stack I', 'Stack N is closed'));
  });

  test('takes one if the stack names list it', async () => {
    const stackNames = Array.from('ABCDEFGHIJKLM');
    const { moves } = await planned('no-row-i.csv', { ...options, stackNames });
    expect(moves[0]).toBe('1A003H.2 > 1A003I.1');
  });
});

test.each([{ columns: 'state=Status' }, {}])(
  'a unit that is GATE_OUT is gone, with %j',
  async (options) => {
    const { moves } = await planned('status-departed.csv', { ...S, ...options });
    expect(moves).toEqual(['A-01-01-1 > truck']);
  },
);

describe('Slot beside Block, Row and Tier', () => {
  const size = { stacks: 8, maxTiers: 4 };

  test('is the bay', async () => {
    const imported = await planned('slot-is-bay.csv', size);
    expect(imported.problem.bays.map(({ id }) => id)).toEqual(['A-05', 'A-07']);
    expect(imported.summary[0]).toContain('"Slot" as bay, "Row" as stack');
    expect(warningsOf(imported)).toEqual(containing('"Slot" is taken as the bay'));
  });

  test('is the stack if the user says so, with a warning', async () => {
    const imported = await planned('slot-is-bay.csv', { ...size, columns: 'stack=Slot' });
    expect(imported.problem.bays.map(({ id }) => id)).toEqual(['A-01', 'A-02']);
    expect(warningsOf(imported)).toEqual(containing('In most exports Slot is the bay'));
  });
});

test('a floating record in bay 9 does not keep bay 1 from being planned', async () => {
  const imported = await planned('stale-elsewhere.csv', S);
  expect(imported.moves.at(-1)).toBe('A-01-01-1 > truck');
  expect(warningsOf(imported)).toEqual(containing('Stack 01 of bay "A-09" is untrusted'));
});

test.each([
  [
    'gbk-titles.csv',
    { columns: 'container=箱号,block=箱区,bay=贝,stack=排,tier=层' },
    'A1-01',
    'gb18030',
  ],
  ['gbk-titles.csv', {}, 'A1-01', 'gb18030'],
  ['cp949-titles.csv', P, '1A-01', 'cp949'],
  ['cp1254-titles.csv', {}, 'A-01', 'windows-1254'],
  ['cp1254-titles.csv', { encoding: 'latin5' }, 'A-01', 'latin5'],
])('%s is read with %j', async (name, options, bay, encoding) => {
  const { bays, summary } = await importYard({ inventory: fault(name) }, options);
  expect(layoutOf(bays)[bay][0][0]).toBe('TSTU0000014');
  expect(summary[0]).toContain(`from ${encoding} text`);
});

test("a block's name may hold a hyphen", async () => {
  const { bays } = await importYard({ inventory: fault('hyphen-in-block.csv') }, { ...P, ...S });
  expect(bays.map(({ block }) => block)).toEqual(['N-B2', 'SEA-B12']);
});

test('a COPRAR is a load list', async () => {
  const { moves, warnings } = await planned('type-letters-first.csv', S, {}, fault('load.edi'));
  expect([moves, warnings]).toEqual([['A-01-01-2 > A-01-03-1', 'A-01-01-1 > truck'], []]);
});
