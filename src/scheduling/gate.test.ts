import fc from 'fast-check';
import { withRandomDues } from '../../test/support/arbitraries';
import { mixedBlocks } from '../../test/support/mixed-blocks';
import { SlotModel } from '../../test/support/slot-model';
import { parseProblem, place, solve } from '..';
import { Random } from '../yard/random';
import { replayPlacement } from '../yard/replay/replay-placement';
import { problemOfDeparture } from './gate';

const bayOf = (stacks, fields = {}) => ({ maxTiers: 3, stacks, ...fields });
const emptyBay = (fields) => bayOf([[], [], []], fields);
const refusalOf = (...request) =>
  place(...request).catch(({ code, message }) => ({ code, message }));

test('a placement is timed from the lane and the truck, after the gantry', async () => {
  const problem = {
    bays: [bayOf([[], [{ id: 'A' }], []], { position: 5, closedStacks: [1, 3] })],
    crane: { handling: 20, truckTier: 1.5 },
    cranes: { starts: [{ position: 3, trolley: 1 }] },
  };
  const { to, plan } = await place(problem, { id: 'N' });
  expect(to).toEqual({ bay: '1', stack: 2, tier: 2 });
  // Gantry 40 + 2·3.5, trolley 3·1.2 + 2·2.4, hoist (2.5 + 2)·7.77, handling 20.
  expect(plan.moves).toEqual([
    { kind: 'placement', container: 'N', crane: 1, startsAt: 47, endsAt: 110.365, from: null, to },
  ]);
  expect(plan.metrics).toMatchObject({ craneSeconds: 110.365, relocations: 0, retrievals: 0 });
});

test('a crane in the way moves along, and its trip counts', async () => {
  const bays = [1, 4, 5].map((position) => emptyBay({ id: String(position), position }));
  const starts = [
    { crane: 1, position: 3 },
    { crane: 2, position: 5 },
  ];
  const { plan } = await place(
    { bays, cranes: { count: 2, starts } },
    { id: 'N' },
    { bays: ['4'] },
  );
  expect(plan.moves[0]).toMatchObject({ crane: 2, startsAt: 43.5 });
  expect(plan.paths.map(({ points }) => points.at(-1)[1])).toEqual([2, 4]);
  expect(plan.cranes.map(({ travellingSeconds }) => travellingSeconds)).toEqual([43.5, 43.5]);
});

test.each(['firmino', 'lee-lee', { handling: 20, truckTier: 1.5 }])(
  'an arrival goes on containers that outstay it, with the crane %j',
  async (crane) => {
    for (const late of [0, 1, 2, 3]) {
      const stacks = [0, 1, 2, 3].map((stack) => Array(2).fill({ due: stack === late ? 9 : 1 }));
      const placement = await place(
        { bays: [{ maxTiers: 5, stacks }], crane },
        { id: 'N', due: 5 },
      );
      expect(placement.to).toMatchObject({ stack: late + 1, tier: 3 });
      expect(placement.reason).toMatch(/^It should leave before the containers beneath it/);
      expect(placement.alternatives).toHaveLength(3);
    }
  },
);

test('the reasons say why a safer slot loses', async () => {
  const stacks = [6, 30, 2, 3, 4, 10].map((due) => [{ due }, { due }]);
  const { reason, alternatives } = await place(
    { bays: [{ maxTiers: 5, stacks }] },
    { id: 'N', due: 6 },
  );
  expect(reason).toMatch(/rated best for crane time now and later together\.$/);
  const numberIn = (text, pattern) => Number(pattern.exec(text)[1]);
  const riskIn = (text) => numberIn(text, /(\d+) % risk/);
  const secondsIn = (text) => numberIn(text, /(\d+) s of crane time/);
  const safer = alternatives.find((other) => riskIn(other.reason) < riskIn(reason));
  expect(safer.reason).toMatch(/more later, mostly for using up a stack/);
  for (const other of alternatives) {
    const [now, later] = [
      ...other.reason.matchAll(/(?:(\d+) s (more|less)|the same) (?:now|later)/g),
    ].map(([, seconds = 0, way]) => (way === 'less' ? -seconds : Number(seconds)));
    expect(now).toBe(secondsIn(other.reason) - secondsIn(reason));
    expect(now + later).toBe(numberIn(other.reason, /rated (\d+) s worse/));
  }
});

test('among like bays, it stays where the crane is', async () => {
  for (const position of [1, 2, 3]) {
    const problem = {
      bays: [emptyBay(), emptyBay(), emptyBay()],
      cranes: { starts: [{ position }] },
    };
    expect((await place(problem, { id: 'N' })).to.bay).toBe(String(position));
  }
});

test('it goes only to the blocks and bays that are allowed', async () => {
  const bays = ['A1', 'A2', 'B1'].map((id) => emptyBay({ id, block: id[0] }));
  const baysOf = async (limits) => {
    const { to, alternatives } = await place({ bays }, { id: 'N' }, limits);
    return new Set([to, ...alternatives.map((other) => other.to)].map(({ bay }) => bay));
  };
  expect(await baysOf({ blocks: ['B'] })).toEqual(new Set(['B1']));
  expect(await baysOf({ blocks: ['A'], bays: ['A2', 'B1'] })).toEqual(new Set(['A2']));
});

test('a busy stack is the last resort', async () => {
  const problem = { bays: [emptyBay()] };
  const busy = (...stacks) => ({ busyStacks: stacks.map((stack) => ({ bay: '1', stack })) });
  expect((await place(problem, { id: 'N' }, busy(2, 3))).to.stack).toBe(1);
  expect((await place(problem, { id: 'N' }, busy(1, 2, 3))).reason).toMatch(/unfinished work/);
});

test('a yard fills until each bay has only the slots that digging needs', async () => {
  const bays = [emptyBay({ id: 'A' }), emptyBay({ id: 'B' })];
  for (let count = 0; count < 14; count++) {
    const container = { id: `N${count}`, due: count % 5 };
    const { to } = await place({ bays }, container);
    bays.find(({ id }) => id === to.bay).stacks[to.stack - 1].push(container);
  }
  expect(bays.map(({ stacks }) => stacks.flat().length)).toEqual([7, 7]);
  expect(await refusalOf({ bays }, { id: 'N' })).toEqual({
    code: 'infeasible',
    message: expect.stringMatching(/yard is full for container "N".*digging needs/),
  });
});

test('a 40 does not take the ground that an overlapping bay needs for digging', async () => {
  const twenties = [[{ lengthFt: 20 }, { lengthFt: 20 }], []];
  const bays = [bayOf(twenties, { position: 1 }), bayOf([[], []], { position: 2 })];
  const refusal = await refusalOf({ bays, bayNumbering: 'odd-even' }, { id: 'N', lengthFt: 40 });
  expect(refusal.message).toMatch(/In 1 stack, digging needs/);
});

test.each([
  [{}, { id: 'A' }, {}, 'invalid-input', /"A" is in bay "1" already/],
  [{}, {}, {}, 'invalid-input', /container\.id is missing/],
  [{}, { id: 'N', priority: 1 }, {}, 'invalid-input', /unknown field "priority"/],
  [{}, { id: 'N', due: '2030-01-01' }, {}, 'invalid-input', /dates or numbers, not both/],
  [{}, { id: 'N' }, { bays: ['9'] }, 'invalid-input', /bays names "9"/],
  [{}, { id: 'N' }, { blocks: ['Z'] }, 'invalid-input', /blocks names "Z"/],
  [{}, { id: 'N', reefer: true }, {}, 'infeasible', /In 3 stacks, it is a reefer/],
  [{ bayNumbering: 'odd-even' }, { id: 'N' }, {}, 'invalid-input', /no lengthFt/],
  [{ algorithm: 'triad' }, { id: 'N' }, {}, 'unsupported', /"triad" cannot place/],
])('with %j, %j and %j is refused', async (options, container, limits, code, message) => {
  const bays = [bayOf([[{ id: 'A', due: 1 }], [], []], { reeferStacks: [] })];
  expect(await refusalOf({ bays, ...options }, container, limits)).toEqual({
    code,
    message: expect.stringMatching(message),
  });
});

test('on rough ground, the replay and every offered slot agree with the slot model', async () => {
  const met = { placed: 0, raised: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(mixedBlocks(), fc.noBias(fc.nat()), async (given, seed) => {
      const random = new Random(seed);
      const problem = parseProblem({ ...withRandomDues(given, seed), relocateWithin: 'block' });
      const container = {
        id: 'N',
        lengthFt: random.pick([20, 40, 40]),
        weightKg: 5000 * random.below(5),
        reefer: random.next() < 0.2,
        hazardClass: random.pick([undefined, undefined, '3', '5.1']),
      };
      const model = new SlotModel(problem);
      const tierOn = (bay, stack) => model.arrivalAt(model.start, container, bay, stack)?.tier;
      for (const bay of model.bays) {
        for (let stack = 1; stack <= bay.stacks.length; stack++) {
          const replayed = replayPlacement(problem, container, { bay: bay.id, stack });
          expect(replayed.moves?.[0].to.tier).toBe(tierOn(bay, stack));
        }
      }
      const placement = await place(problem, container).catch(({ code }) => ({ code }));
      met[placement.code ? 'refused' : 'placed']++;
      if (placement.code) return expect(placement.code).toBe('infeasible');
      for (const { to } of [placement, ...placement.alternatives]) {
        const bay = model.bayOf(to.bay);
        expect(to.tier).toBe(tierOn(bay, to.stack));
        expect(bay.stacks.length * bay.maxTiers - bay.stacks.flat().length).toBeGreaterThanOrEqual(
          bay.maxTiers,
        );
        if (to.tier > bay.stacks[to.stack - 1].length + 1) met.raised++;
      }
    }),
    { numRuns: 600 },
  );
  expect(Math.min(...Object.values(met))).toBeGreaterThan(2);
});

test('a departure asks for one container, in the bays that its dig may need', async () => {
  const bays = [1, 2, 3].map((position) =>
    bayOf([[{ id: `${position}a`, priority: 1 }, { id: `${position}b` }], []]),
  );
  const departure = problemOfDeparture(parseProblem({ bays }), '2a');
  expect(departure.bays.map(({ id }) => id)).toEqual(['2']);
  expect((await solve(departure)).moves.map(({ container }) => container)).toEqual(['2b', '2a']);
  const across = problemOfDeparture(parseProblem({ bays, relocateWithin: 'block' }), '2a');
  expect(across.bays).toHaveLength(3);
  expect((await solve({ ...across, workLimit: 1000 })).metrics.retrievals).toBe(1);
});

test.each(['crane-time', 'relocations'])(
  'for %s, nothing is locked in or buried on its turn',
  async (objective) => {
    const slotOf = (stacks, container) =>
      place({ bays: [{ maxTiers: 4, stacks }], objective }, { id: 'N', ...container });
    const locked = await slotOf([[], [], [{ due: 9 }]], { due: 5, locked: true });
    expect(locked.to.tier).toBe(1);
    const asked = await slotOf([[{ priority: 1 }], [null, null], [{ priority: 2 }]], {});
    expect(asked.to.stack).toBe(2);
    expect(asked.alternatives[0].reason).toMatch(/\((9\d|100) % risk.*has been asked for/);
    expect(asked.alternatives[0].reason).toMatch(/whatever its crane time\.$/);
    const onLock = await slotOf([[{ due: 1, locked: true }], [{ due: 1 }], [{ due: 2 }]], {
      due: 5,
    });
    expect(onLock.reason).toMatch(/^On a locked container, so it buries nothing/);
  },
);

test('a departure from a yard with no dues still thinks of the containers that stay', async () => {
  const stacks = [[null], [{ id: 'A' }, null], [null, null, null, null]];
  const problem = parseProblem({
    bays: [{ maxTiers: 5, stacks }],
    objective: 'relocations',
    workLimit: 20_000,
  });
  expect((await solve(problemOfDeparture(problem, 'A'))).moves[0].to.stack).toBe(1);
  const byRule = await solve(problemOfDeparture({ ...problem, algorithm: 'triad' }, 'A'));
  expect(byRule.metrics.retrievals).toBe(1);
});
