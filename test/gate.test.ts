import { join } from 'node:path';
import { LocalServices } from '../scripts/lib/local-services';
import { apiAt, ENDLESS_PROBLEM, eventually } from './support/api';
import { gateAt } from './support/gate';
import { sql, sqlWithoutGuards } from './support/sql';

let services, settings, api, gate;
beforeAll(async () => {
  services = new LocalServices();
  settings = await services.sharedSettingsFor('postgresql');
  api = apiAt((await services.server({ ...settings, WORKER_THREADS: '1' })).url);
  gate = gateAt(api);
});
afterAll(() => services.close());

const audit = async () => (await api.post('/v1/audit/verify')).body;
const retrieve = (containers, fields = {}) =>
  api.planned('/v1/retrievals', { containers, timeLimitMs: 20, ...fields });
const refusal = (status, cause) => ({ status, body: { message: expect.stringContaining(cause) } });
const typesOf = async (job) => (await gate.events(job)).map(({ type }) => type);

/** While it runs, the server's one thread searches for something else. */
async function whileBusy(work) {
  const id = await api.submit(ENDLESS_PROBLEM);
  await api.reaches(id, { status: 'running' });
  try {
    return await work();
  } finally {
    await api.post(`/v1/plans/${id}/cancel`);
  }
}

describe('a truck at the gate', () => {
  test('is answered while every worker is busy, with an ordinary plan', async () => {
    await gate.block('A', [
      [['A1', 'A2'], [], []],
      [[], [], []],
    ]);
    const container = { id: 'A-new', due: '2030-01-02', weightKg: 9000 };
    const [arrival, departure] = await whileBusy(async () => [
      await gate.arrive('A', container, { bays: ['A-2'] }),
      await gate.depart('a 1'),
    ]);
    expect(arrival).toMatchObject({ to: { bay: 'A-2', tier: 1 }, reason: expect.any(String) });
    expect(arrival.alternatives).toHaveLength(2);
    expect(departure.moves.map(({ container: id }) => id)).toEqual(['A2', 'A1']);
    // The crane is still at the arrival's bay.
    expect(departure.moves[0].startsAt).toBe(43.5);

    for (const { id, moves } of [arrival, departure]) {
      const path = `/v1/plans/${id}`;
      expect(await api.job(id)).toMatchObject({
        status: 'succeeded',
        plan: { moves },
        execution: { status: 'pending', totalMoves: moves.length },
      });
      const { checks } = (await api.post(`${path}/verify?rerun=true`)).body;
      expect(checks.map(({ result }) => result)).toEqual(['passed', 'passed', 'passed']);
      expect((await api.get(`${path}/problem`)).body).not.toHaveProperty('arrival');
      expect((await api.get(`${path}/bays`)).status).toBe(200);
    }
    expect((await api.get(`/v1/plans/${arrival.id}/work-list.csv`)).body).toContain(
      `placement,A-new,A-2,,,${arrival.to.stack},1,,,A-2`,
    );
    await gate.carryOut(departure, arrival);
    expect((await api.get('/v1/bays/A-2')).body.stacks[arrival.to.stack - 1]).toEqual([container]);

    const found = async (query) =>
      (await api.get(`/v1/plans?${query}`)).body.items.map(({ id }) => id);
    expect([await found('container=anew'), await found('bay=A-1')]).toEqual([
      [arrival.id],
      [departure.id],
    ]);
    expect((await api.get('/v1/containers/A-new/moves')).body.items).toMatchObject([
      { kind: 'placement', from: null, isConfirmed: true },
    ]);
    expect((await api.get('/v1/totals?block=A')).body.items).toMatchObject([
      { plans: 2, placements: 1, relocations: 1, retrievals: 1 },
    ]);
    expect((await api.get('/v1/exports/plans.csv?block=A')).body).toContain(arrival.id);
    expect((await api.get(`/v1/plans/${arrival.id}/diff/${departure.id}`)).status).toBe(200);
    expect(await typesOf(arrival)).toEqual([
      ...['job.accepted', 'arrival.planned', 'job.succeeded'],
      ...['plan.moves-confirmed', 'plan.completed'],
    ]);
  });

  test('gets the same answer for the same key, even at once or after the move', async () => {
    await gate.block('K', [[['K1'], [], []]]);
    for (const [path, body] of [
      ['/v1/arrivals', { container: { id: 'K2' }, blocks: ['K'] }],
      ['/v1/departures', { container: 'K1' }],
    ] as const) {
      const headers = { 'Idempotency-Key': path };
      const send = () => api.post(path, body, headers);
      const [first, second] = await Promise.all([send(), send()]);
      await gate.carryOut(first.body);
      for (const { status, body: answer } of [second, await send()])
        expect([status, answer]).toEqual([201, first.body]);
      expect(first.headers.get('location')).toBe(`/v1/plans/${first.body.id}`);
      expect(await api.post(path, { ...body, objective: 'relocations' }, headers)).toMatchObject(
        refusal(409, 'Idempotency-Key'),
      );
    }
  });

  test('is told why it is refused', async () => {
    await gate.block('R', [[[{ id: 'R1', due: '2030-01-01' }, 'R2'], ['R3']]]);
    const [arrival, departure] = [await gate.arrive('R', 'R4'), await gate.depart('R2')];
    const arriving = (container, fields = {}) => [
      '/v1/arrivals',
      { container, blocks: ['R'], ...fields },
    ];
    for (const [[path, body], status, cause] of [
      [arriving({ id: 'R5' }), 422, 'The yard is full'],
      [arriving({ id: 'r-1' }), 409, 'is stored in bay "R-1" already'],
      [arriving({ id: 'R4' }), 409, `is arriving already, by plan ${arrival.id}`],
      [arriving({ id: 'R5', due: 3 }), 409, 'is a number'],
      [arriving({ id: 'R5' }, { blocks: ['none'] }), 400, 'blocks names "none"'],
      [arriving({ id: 'R5' }, { cranes: { count: 2 } }), 422, 'too short for 2 cranes'],
      [arriving({ id: 'R5' }, { bays: ['none'] }), 400, 'bays names "none"'],
      [arriving({ id: 'R5' }, { cranes: { starts: [{ position: 1 }] } }), 400, 'Name its block'],
      [['/v1/departures', { container: 'none' }], 400, 'has no container "none"'],
      [['/v1/departures', { container: 'R2' }], 409, `fetched already, by plan ${departure.id}`],
      [['/v1/departures', { container: 'R4' }], 409, 'is still arriving'],
      [['/v1/departures', { container: 'R1', timeLimitMs: 9000 }], 400, 'timeLimitMs'],
      [['/v1/retrievals', { containers: ['R2'] }], 409, `fetched already, by plan ${departure.id}`],
    ] as const)
      expect(await api.post(path, body)).toMatchObject(refusal(status, cause));

    // The departure's slot is free only now.
    await gate.carryOut(arrival, departure);
    await gate.carryOut(await gate.arrive('R', 'R5'));
  });

  test('is advised only of options that the gate takes', async () => {
    await gate.block('Stuck', [[['Stuck1', 'Stuck2']], [[]]]);
    const { status, body } = await api.post('/v1/departures', { container: 'Stuck1' });
    expect([status, body.code]).toEqual([422, 'infeasible']);
    expect(body.message).toContain('With relocateWithin "block"');
    expect(body.message).not.toContain('partial');
    await gate.carryOut(await gate.depart('Stuck1', { relocateWithin: 'block' }));
  });

  test('is sent beyond the shortlist if no bay in it will do', async () => {
    const shut = { stacks: [[], []], closedStacks: [1, 2] };
    await gate.block('W', [...Array(34).fill(shut), [['W1'], []]]);
    const starts = [{ block: 'W', position: 1 }];
    const arrival = await gate.arrive('W', 'W2', { cranes: { starts } });
    expect(arrival.to.bay).toBe('W-35');
    expect(await api.job(arrival.id)).toMatchObject({
      bayCount: 3,
      options: { cranes: { starts } },
    });
    await gate.edit('W-35', (bay) => (bay.closedStacks = [1, 2]));
    await eventually(async () =>
      expect(await gate.execution(arrival)).toMatchObject({
        status: 'stale',
        replanError: { message: expect.stringMatching(/in the 35 bays .*closedStacks/) },
      }),
    );
  });

  test('holds the ground that it shares, and is served by one of two cranes', async () => {
    const empty = { stacks: [[], []], maxTiers: 2, bayNumbering: 'odd-even' };
    await gate.block('G', Array(7).fill(empty));
    const cranes = { count: 2 };
    const forty = await gate.arrive('G', { id: 'G40', lengthFt: 40 }, { bays: ['G-2'], cranes });
    const twenty = await gate.arrive(
      'G',
      { id: 'G20', lengthFt: 20 },
      { bays: ['G-3', 'G-7'], cranes },
    );
    expect([twenty.to.bay, twenty.to.stack]).not.toEqual(['G-3', forty.to.stack]);
    await gate.carryOut(twenty, forty);
    const departure = await gate.depart('G40', { cranes });
    expect((await api.job(departure.id)).options.cranes.starts).toMatchObject([
      { position: 2 },
      {},
    ]);
    await gate.carryOut(departure);
    expect(
      await api.post('/v1/arrivals', { container: { id: 'G?' }, blocks: ['G'] }),
    ).toMatchObject(refusal(400, 'has no lengthFt'));
  });
});

describe('work that is held', () => {
  test('is confirmed in any order, unless it rests on other work', async () => {
    await gate.block('H', [[[], []]]);
    const [one, two] = await Promise.all(['H1', 'H2'].map((id) => gate.arrive('H', id)));
    const three = await gate.arrive('H', 'H3');
    const [beneath, beside] = one.to.stack === three.to.stack ? [one, two] : [two, one];
    expect([beneath.after, beside.after, three.after]).toEqual([[], [], [beneath.id]]);
    expect(await gate.confirm(three)).toMatchObject(refusal(409, beneath.id));
    await gate.carryOut(beneath, three, beside);
  });

  test('waits for the work that a rule ties it to, as well as for that beneath it', async () => {
    const [short, long] = [20, 40].map((lengthFt) => (id) => ({ id, lengthFt }));
    await gate.block('N', [{ stacks: [[short('N1')], [long('N2')]], maxTiers: 6 }]);
    const rules = { maxHeightStep: 1 };
    const beneath = await gate.arrive('N', short('N3'), { rules });
    const beside = await gate.arrive('N', long('N4'), { rules });
    const top = await gate.arrive('N', short('N5'), { rules });
    expect([beside.after, top.after]).toEqual([[], [beneath.id, beside.id]]);
    await gate.carryOut(beneath);
    expect(await gate.confirm(top)).toMatchObject(refusal(409, beside.id));
    await gate.carryOut(beside, top);
  });

  test('may be the blocker of another, and is replanned if that is given up', async () => {
    await gate.block('B', [[['B1', 'B2'], []]]);
    const [first, second] = [await gate.depart('B1'), await gate.depart('B2')];
    expect(second).toMatchObject({ after: [first.id], moves: [{ from: { stack: 2 } }] });
    expect(await gate.confirm(second)).toMatchObject(refusal(409, first.id));

    const headers = { 'Idempotency-Key': 'give up B1' };
    const { body } = await gate.giveUp(first, headers);
    const next = await gate.replacement(second);
    expect(body).toMatchObject({
      status: 'given-up',
      affected: [{ id: second.id, replacedBy: next.id }],
    });
    expect((await gate.giveUp(first, headers)).body).toEqual(body);
    expect(await gate.giveUp(next, headers)).toMatchObject(refusal(409, 'Idempotency-Key'));
    expect(await gate.confirm(first)).toMatchObject(refusal(409, 'given up'));
    await gate.carryOut(next);
    expect(await gate.stacks('B-1')).toEqual([['B1'], []]);
    expect(await gate.giveUp(next)).toMatchObject(refusal(409, 'nothing is left'));
  });

  test('follows a blocker into another bay', async () => {
    await gate.block('F', [[['F1', 'F2']], [[], []]]);
    const first = await gate.depart('F1', { relocateWithin: 'block' });
    const queued = await retrieve(['F2']);
    expect(queued.plan.moves).toMatchObject([{ from: { bay: 'F-2' } }]);
    const second = await gate.depart('F2');
    expect(await gate.statuses(queued)).toEqual(['stale']);
    await gate.carryOut(first, second);
  });

  test('outlasts an edit that leaves its moves legal, and is replanned after another', async () => {
    await gate.block('E', [[[], [], []]]);
    const arrival = await gate.arrive('E', 'E1');
    const { stack } = arrival.to;
    await gate.edit('E-1', ({ stacks }) => stacks[stack % 3].push('E2'));
    expect(await gate.statuses(arrival)).toEqual(['pending']);
    await gate.edit('E-1', ({ stacks }) => stacks[stack - 1].push('E3'));
    const next = await gate.replacement(arrival);
    expect((await gate.events(arrival)).slice(-2)).toMatchObject([
      { type: 'plan.stale', data: { staleBays: ['E-1'], reason: expect.stringContaining('tier') } },
      { type: 'plan.replaced', data: { by: next.id } },
    ]);

    await gate.block('E-other', [[['E1'], []]]);
    await eventually(async () => expect(await typesOf(next)).toContain('plan.replan-failed'));
    expect(await gate.confirm(next)).toMatchObject({ status: 409, body: { code: 'stale' } });
  });

  test('can be replanned by hand, to other bays', async () => {
    await gate.block('M', [
      [[], []],
      [[], []],
    ]);
    const arrival = await gate.arrive('M', 'M1', { bays: ['M-1'], crane: 'lee-lee' });
    const replan = (body) => api.post(`/v1/plans/${arrival.id}/replan`, body);
    expect(await replan({ bays: ['none'] })).toMatchObject(refusal(400, '"none"'));
    expect(await replan({ partial: true })).toMatchObject(refusal(400, '"partial"'));
    const next = await api.job((await replan({ bays: ['M-2'] })).body.id);
    expect(next).toMatchObject({
      replaces: arrival.id,
      options: { crane: { handling: 30 } },
      plan: { moves: [{ to: { bay: 'M-2' } }] },
    });

    await gate.block('M2', [[[], []]]);
    const last = await api.planned(`/v1/plans/${next.id}/replan`, { blocks: ['M2'] });
    expect(last.plan.moves[0].to.bay).toBe('M2-1');
    await gate.carryOut(last);
  });
});

describe('a move that was made differently', () => {
  test('is recorded where it ended, and what it displaced is planned again', async () => {
    await gate.block('D', [
      [[], []],
      [[], []],
    ]);
    const one = await gate.arrive('D', 'D1', { bays: ['D-1'] });
    const two = await gate.arrive('D', 'D2', { bays: ['D-2'] });
    const report = () => gate.deviate(one, { to: two.to }, { 'Idempotency-Key': 'D1 went' });
    const { body } = await report();
    const next = await gate.replacement(two);
    expect(body).toMatchObject({
      status: 'completed',
      warnings: [],
      affected: [{ id: two.id, replacedBy: next.id }],
    });
    expect((await report()).body).toEqual(body);
    expect(await gate.execution(one)).toMatchObject({ deviations: [{ move: 1, to: two.to }] });
    await gate.carryOut(next);
    expect(await gate.stacks('D-1')).toEqual([[], []]);
    expect((await gate.stacks('D-2'))[two.to.stack - 1][0]).toBe('D1');
  });

  test('leaves the crane in its own block if it ended in another', async () => {
    await gate.block('DC', [[[]], [['DC1', 'DC2'], []]]);
    await gate.block('DD', [[[], [], [], []]]);
    const starts = [{ block: 'DC', position: 1 }];
    const departure = await gate.depart('DC1', { cranes: { starts } });
    await gate.deviate(departure, { to: { bay: 'DD-1', stack: 4 } });
    const next = await gate.replacement(departure);
    expect(next.options.cranes.starts).toMatchObject([{ position: 2, trolley: 'lane' }]);
    await gate.carryOut(next);
  });

  test('gets its own warnings when it is repeated after another', async () => {
    await gate.block('DR', [[['DR1', 'DR2', 'DR3'], [], []]]);
    const job = await retrieve(['DR1']);
    await gate.edit('DR-1', (bay) => (bay.closedStacks = [2]));
    const report = async (stack) =>
      (await gate.deviate(job, { to: { stack } }, { 'Idempotency-Key': `DR to ${stack}` })).body;
    const broke = [expect.stringContaining('closedStacks')];
    expect([await report(2), await report(3), await report(2)]).toMatchObject([
      { warnings: broke },
      { warnings: [] },
      { warnings: broke, confirmedMoves: 2 },
    ]);
  });

  test('frees the slot that a later arrival holds for the same container', async () => {
    await gate.block('DA', [[[], []]]);
    await gate.block('DB', [[[], []]]);
    const first = await gate.arrive('DA', 'DA1');
    await gate.edit('DA-1', (bay) => (bay.closedStacks = [1, 2]));
    await eventually(async () => expect(await gate.execution(first)).toHaveProperty('replanError'));
    const second = await gate.arrive('DB', 'DA1');
    expect((await gate.deviate(first, { to: { stack: 1 } })).body).toMatchObject({
      status: 'completed',
      affected: [{ id: second.id, replacedBy: null }],
    });
    await gate.carryOut(await gate.depart('DA1'));
  });

  test.each([
    ['departure', 'V', (id) => gate.depart(id)],
    ['retrieval', 'X', (id) => retrieve([id])],
  ])('in a %s may break a rule, but not stand in the air', async (_, name, plan) => {
    const [target, blocker, ...full] = [1, 2, 3, 4, 5].map((number) => name + number);
    await gate.block(name, [{ stacks: [[target, blocker], [], [], full], closedStacks: [3] }]);
    const job = await plan(target);
    for (const [body, status, cause] of [
      [{ to: { stack: 4 } }, 409, 'is full'],
      [{ to: { stack: 3, tier: 2 } }, 409, 'on tier 1, not 2'],
      [{ to: { stack: 5 } }, 400, 'does not exist'],
      [{ to: { stack: 1 } }, 400, 'came from'],
      [{ to: { bay: 'none', stack: 1 } }, 400, 'no such bay'],
      [{ move: 2, to: { stack: 2 } }, 400, 'is a retrieval'],
    ] as const)
      expect(await gate.deviate(job, body)).toMatchObject(refusal(status, cause));

    const { body } = await gate.deviate(job, { move: 1, to: { stack: 3 } });
    const next = await gate.replacement(job);
    expect(body).toMatchObject({
      status: 'replaced',
      replacedBy: next.id,
      warnings: [expect.stringContaining('closedStacks')],
    });
    expect(next.options.cranes.starts).toMatchObject([{ trolley: 3 }]);
    await gate.carryOut(next);
    expect(await gate.stacks(`${name}-1`)).toEqual([[], [], [blocker], full]);
  });
});

describe('a retrieval plan', () => {
  test('sees the ground of a block that became odd-even after its bay was stored', async () => {
    const twenties = ['OE1', 'OE2'].map((id) => ({ id, lengthFt: 20 }));
    const forty = { id: 'OE3', lengthFt: 40 };
    await gate.block('OE', [
      { stacks: [twenties, [], [], [], [], []], closedStacks: [3, 4, 5] },
      { stacks: [[], [forty], [], [], [], []], bayNumbering: 'odd-even' },
    ]);
    const job = await retrieve(['OE1']);
    expect(job.plan.moves[0].to).toMatchObject({ bay: 'OE-1', stack: 6 });
    await gate.carryOut(job);
  });

  test('keeps arrivals out of its bays, then off its stacks, and yields last', async () => {
    await gate.block('Q', [
      { stacks: [['Q1', 'Q2'], [], []], maxTiers: 2 },
      { stacks: [[]], maxTiers: 1 },
    ]);
    const queued = await retrieve(['Q1']);
    const spare = 5 - queued.plan.moves[0].to.stack;
    for (const [id, to] of [
      ['Q3', { bay: 'Q-2' }],
      ['Q4', { bay: 'Q-1', stack: spare }],
      ['Q5', { bay: 'Q-1', stack: spare }],
    ] as const) {
      const arrival = await gate.arrive('Q', id);
      expect(arrival.to).toMatchObject(to);
      await gate.carryOut(arrival);
    }
    expect(await gate.statuses(queued)).toEqual(['pending']);
    await gate.arrive('Q', 'Q6');
    expect(await gate.statuses(queued)).toEqual(['stale']);
  });

  test('is carried out beside a departure in its bay, but yields to one that needs its stack', async () => {
    const stacks = [['P1', 'P2'], ['P3', 'P4'], [], [], ['P5', 'P6']];
    await gate.block('P', [{ stacks, closedStacks: [2, 5] }]);
    const queued = await retrieve(['P1']);
    await gate.carryOut(await gate.depart('P3'), queued);

    const eager = await retrieve(['P5', 'P4'], { autoReplan: true });
    const departure = await gate.depart('P5');
    const next = await gate.replacement(eager);
    expect(next.options).toMatchObject({ autoReplan: true });
    await gate.carryOut(departure, next);
    expect((await gate.stacks('P-1')).flat().sort()).toEqual(['P2', 'P6']);
  });

  test('is planned on the slots that are held, and goes stale if they are let go', async () => {
    await gate.block('O', [{ stacks: [['O1'], []], closedStacks: [2] }]);
    const arrival = await gate.arrive('O', 'O2');
    await gate.edit('O-1', (bay) => delete bay.closedStacks);
    const queued = await retrieve(['O1']);
    expect(queued.plan.moves.map(({ container }) => container)).toEqual(['O2', 'O1']);
    expect(await gate.confirm(queued)).toMatchObject(refusal(409, arrival.id));
    expect((await gate.giveUp(arrival)).body.affected).toEqual([
      { id: queued.id, replacedBy: null },
    ]);
    expect(await gate.statuses(queued)).toEqual(['stale']);
  });

  test('is stale from the start if the gate took its slot during the search', async () => {
    await gate.block('S', [[['S1', 'S2'], []]]);
    const [id, arrival] = await whileBusy(async () => {
      const submit = async () => (await api.post('/v1/retrievals', { containers: ['S1'] })).body;
      const unwanted = await submit();
      expect((await gate.giveUp(unwanted)).body.status).toBe('given-up');
      expect((await api.job(unwanted.id)).status).toBe('cancelled');
      return [(await submit()).id, await gate.arrive('S', 'S3')];
    });
    expect((await api.finished(id)).execution.status).toBe('stale');
    await gate.carryOut(arrival);
  });

  test('replans itself after every edit, until that is impossible', async () => {
    await gate.block('U', [[['U1'], []]]);
    const first = await retrieve(['U1'], { autoReplan: true });
    await gate.edit('U-1', ({ stacks }) => stacks[0].push('U2'));
    const second = await gate.replacement(first);
    expect(second.plan.moves).toHaveLength(2);
    await gate.edit('U-1', ({ stacks }) => (stacks[0][1].locked = true));
    await eventually(async () =>
      expect((await gate.execution(second)).replanError).toMatchObject({ code: 'infeasible' }),
    );
    expect((await typesOf(second)).slice(-2)).toEqual(['plan.stale', 'plan.replan-failed']);
  });
});

describe('afterwards', () => {
  test('the audit is intact, and notices a change to what the gate relies on', async () => {
    await gate.block('T', [[['T1'], []]]);
    const { id } = await gate.arrive('T', 'T2');
    expect(await audit()).toMatchObject({ intact: true });
    for (const [table, row, change] of [
      ['holds', `job_id = '${id}'`, "bay_ids = '{A-1}'"],
      ['holds', `job_id = '${id}'`, 'place = 0'],
      ['holds', `job_id = '${id}'`, undefined],
      ['block_cranes', "block = 'T'", "starts = '[]'"],
      ['stored_bays', "id = 'T-1'", 'room = 0'],
      ['stored_bays', "id = 'T-1'", 'base_version = 0'],
    ]) {
      const url = settings.DATABASE_URL;
      const remove = `DELETE FROM ${table} WHERE ${row}`;
      await sql(url, `CREATE TABLE kept AS SELECT * FROM ${table} WHERE ${row}`);
      await sql(url, change ? `UPDATE ${table} SET ${change} WHERE ${row}` : remove);
      const { findings } = await audit();
      await sqlWithoutGuards(url, `${remove}; INSERT INTO ${table} TABLE kept; DROP TABLE kept`);
      expect(findings).toMatchObject([
        { kind: table === 'stored_bays' ? 'bay-changed' : 'hold-changed' },
      ]);
    }
  });

  test('an archive takes settled gate work, and leaves what is held', async () => {
    await gate.block('Z', [[['Z1', 'Z2'], [], [], []]]);
    const [done, dropped] = [await gate.arrive('Z', 'Z3'), await gate.arrive('Z', 'Z4')];
    await gate.carryOut(done);
    await gate.giveUp(dropped);
    const [departure, arrival] = [await gate.depart('Z1'), await gate.arrive('Z', 'Z5')];
    await gate.confirm(departure, 1);

    const file = join(services.folder, 'gate.archive');
    const before = new Date().toISOString();
    expect(await services.run(['archive', '--before', before, file], { settings })).toMatchObject({
      status: 0,
    });
    for (const { id } of [done, dropped])
      expect((await api.get(`/v1/plans/${id}`)).status).toBe(404);
    expect(await audit()).toMatchObject({ intact: true });
    await gate.carryOut(departure, arrival);
  });

  test('a hold that nobody confirms runs out', async () => {
    await gate.block('Y', [{ stacks: [[]], maxTiers: 1 }]);
    const arrival = await gate.arrive('Y', 'Y1');
    const other = await services.server({ ...settings, WORKER_THREADS: '0', GATE_HOLD_MS: '1000' });
    await eventually(async () => expect(await gate.statuses(arrival)).toEqual(['given-up']));
    await other.stop();
    expect((await gate.events(arrival)).at(-1).data).toMatchObject({ cause: 'expiry' });
    await gate.arrive('Y', 'Y2');
    expect(await audit()).toMatchObject({ intact: true });
  });
});
