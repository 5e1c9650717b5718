import { LocalServices } from '../scripts/lib/local-services';
import { solve } from '../src';
import { apiAt } from './support/api';
import { sql } from './support/sql';

let services, api, databaseUrl;
beforeAll(async () => {
  services = new LocalServices();
  databaseUrl = (await services.postgres()).url;
  api = apiAt((await services.server({ DATABASE_URL: databaseUrl })).url);
});
afterAll(() => services.close());

const confirm = ({ id }, body) => api.post(`/v1/plans/${id}/confirmations`, body);
const bayOf = async (id) => (await api.get(`/v1/bays/${id}`)).body;
const idsIn = async (id) => (await bayOf(id)).stacks.map((stack) => stack.map((held) => held.id));
const retrieve = (containers, options = {}) =>
  api.planned('/v1/retrievals', { containers, workLimit: 2000, ...options });
const routeOf = ({ container, to }) => `${container}>${to ? `${to.bay}/${to.stack}` : 'truck'}`;

async function store(block, bays, fields = {}) {
  for (const [position, stacks] of Object.entries(bays)) {
    const bay = { id: `${block}${position}`, block, position: Number(position), maxTiers: 3 };
    const own = Array.isArray(stacks) ? { stacks } : stacks;
    expect((await api.post('/v1/bays', { ...bay, ...fields, ...own })).status).toBe(201);
  }
}

async function expectIntact({ id }) {
  const { checks } = (await api.post(`/v1/plans/${id}/verify`)).body;
  expect(checks.map(({ result }) => result)).toEqual(['passed', 'passed', 'passed']);
}

const ODD_EVEN = { bayNumbering: 'odd-even' };

test('workers that plan overlapping bays apart give the same plan as one thread', async () => {
  const bays = [1, 2, 3, 4].map((position) => ({
    position,
    maxTiers: 3,
    stacks: Array.from({ length: 9 }, (_, index) =>
      index + 1 === position ? [position, null, null] : [],
    ),
  }));
  const problem = { bays, ...ODD_EVEN, workLimit: 2000 };
  const job = await api.planned('/v1/plans', problem);
  expect(job.plan.moves).toEqual((await solve(problem)).moves);
  await expectIntact(job);
});

test('a 40 is lifted off two stored 20s, and cannot be left without them', async () => {
  const raisedStacks = [{ stack: 1, baseTiers: 1 }];
  await store('R', { 1: [['R-LOW'], []], 3: [['R-NEXT'], []] }, ODD_EVEN);
  await store('R', { 2: { stacks: [['R-FORTY'], []], raisedStacks } });
  const emptied = { ...(await bayOf('R3')), stacks: [[], []] };
  expect((await api.put('/v1/bays/R3', emptied, { 'If-Match': '*' })).body.message).toMatch(
    /"R2" has stack 1 resting on 1 tier of 20s, but bay "R3" has 0 there/,
  );

  const job = await retrieve(['R-LOW']);
  expect(job.plan.moves.map(routeOf)).toEqual(['R-FORTY>R2/2', 'R-LOW>truck']);
  expect((await confirm(job, { moves: [2] })).body.message).toMatch(/after move 1 in bay "R2"/);
  expect((await confirm(job, { through: 2 })).body.status).toBe('completed');
  expect(await bayOf('R2')).not.toHaveProperty('raisedStacks');
  expect(await idsIn('R2')).toEqual([[], ['R-FORTY']]);
  await expectIntact(job);
});

test('two jobs never put containers on the same ground', async () => {
  await store('J', { 2: [['J-A', 'J-B'], [], []], 3: [[], [], ['J-C', 'J-D']] }, ODD_EVEN);
  const [first, second] = await Promise.all([retrieve(['J-A']), retrieve(['J-C'])]);
  await confirm(first, { through: 2 });
  expect((await confirm(second, { through: 1 })).body.code).toBe('stale');
  const { events } = (await api.get(`/v1/plans/${second.id}/record`)).body;
  expect(events.at(-1)).toMatchObject({ type: 'plan.stale', data: { staleBays: ['J2'] } });

  const again = await api.planned(`/v1/plans/${second.id}/replan`);
  expect(again.plan.moves.map(routeOf)).toEqual(['J-D>J3/1', 'J-C>truck']);
});

test('a new bay on the ground of a plan makes it stale, and one farther off does not', async () => {
  await store('N', { 2: [['N-A', 'N-B'], []] }, ODD_EVEN);
  const job = await retrieve(['N-A']);
  await store('N', { 5: [[], ['N-FAR']] });
  expect((await api.job(job.id)).execution.status).toBe('pending');
  await store('N', { 3: [[], ['N-NEAR']] });
  expect((await api.job(job.id)).execution).toMatchObject({ status: 'stale', staleBays: ['N3'] });
  const { events } = (await api.get(`/v1/plans/${job.id}/record`)).body;
  expect(events.at(-1).type).toBe('plan.stale');
  const plain = await api.post('/v1/retrievals', { containers: ['N-A'], bayNumbering: 'plain' });
  expect(plain.body.message).toMatch(/stored as "odd-even"/);
});

test('a move to another bay is confirmed, replanned and audited', async () => {
  await store('X', { 1: [['X-A', 'X-B', 'X-C']], 2: [[]], 9: [[]] });
  const refused = await api.post('/v1/retrievals', { containers: ['X-A'] });
  expect(refused.body.message).toMatch(/"X-A".*partial.*relocateWithin/);

  const job = await retrieve(['X-A'], { relocateWithin: 'block' });
  expect(job.plan.moves.map(routeOf)).toEqual(['X-C>X2/1', 'X-B>X2/1', 'X-A>truck']);
  await confirm(job, { through: 1 });
  expect([await idsIn('X1'), await idsIn('X2')]).toEqual([[['X-A', 'X-B']], [['X-C']]]);
  expect((await api.get('/v1/bays?container=X-C')).body.items[0].id).toBe('X2');

  const edit = async (id, stacks) =>
    api.put(`/v1/bays/${id}`, { ...(await bayOf(id)), stacks }, { 'If-Match': '*' });
  await edit('X9', [['X-FAR']]);
  expect((await api.job(job.id)).execution.status).toBe('under-way');
  await edit('X2', [['X-C', 'X-LATE', 'X-LATER']]);
  expect((await api.job(job.id)).execution).toMatchObject({ status: 'stale', staleBays: ['X2'] });

  const again = await api.planned(`/v1/plans/${job.id}/replan`);
  expect(again.options.cranes.starts).toEqual([{ block: 'X', crane: 1, position: 2, trolley: 1 }]);
  expect(again.plan.moves.map(routeOf)).toEqual(['X-B>X9/1', 'X-A>truck']);
  expect((await confirm(again, { through: 2 })).body.status).toBe('completed');
  await expectIntact(job);
  await expectIntact(again);
});

test('blockers go only to the bays that were named, also in a replan', async () => {
  await store('G', { 1: [['G-A', 'G-B', 'G-C']], 2: [[]], 3: [[]], 7: [[]] }, ODD_EVEN);
  const job = await retrieve(['G-A'], { relocateWithin: 'block', bays: ['G1', 'G7'] });
  const again = await api.planned(`/v1/plans/${job.id}/replan`);
  for (const { plan } of [job, again])
    expect(plan.moves.map(routeOf)).toEqual(['G-C>G7/1', 'G-B>G7/1', 'G-A>truck']);
});

test('what a finished plan skipped can be replanned with other options', async () => {
  await store('S', { 1: [['S-A', 'S-B']], 2: [['S-C']] });
  const job = await retrieve(['S-A', 'S-C'], { partial: true });
  expect((await confirm(job, { through: 1 })).body.status).toBe('completed');
  const { plan } = await api.planned(`/v1/plans/${job.id}/replan`, { relocateWithin: 'block' });
  expect([plan.moves.map(routeOf), plan.skipped]).toEqual([['S-B>S2/1', 'S-A>truck'], []]);
});

test('a replan names the rules that it drops', async () => {
  await store('W', { 1: [['W-A', 'W-B'], []] });
  const job = await retrieve(['W-A'], { rules: { maxHeavyOverLightKg: 5000 }, crane: 'lee-lee' });
  const body = { rules: { maxHeightStep: 3 }, crane: { handling: 20 } };
  const { optionWarnings } = await api.planned(`/v1/plans/${job.id}/replan`, body);
  expect(optionWarnings.join(' ')).toMatch(/drops maxHeavyOverLightKg.*resets .*lane/);
});

test('a partial plan keeps its skips, and the audit covers them', async () => {
  await store('P', { 1: { stacks: [['P-A'], ['P-B']], untrustedStacks: [2] } });
  const job = await retrieve(['P-B', 'P-NONE', 'P-A'], { partial: true });
  expect(job.plan.moves.map(routeOf)).toEqual(['P-A>truck']);
  expect(job.plan.skipped).toEqual([
    { container: 'P-B', reason: expect.stringContaining('cannot be trusted') },
    { container: 'P-NONE', reason: expect.stringContaining('not in the stored yard') },
  ]);
  await expectIntact(job);
  expect((await api.post('/v1/audit/verify')).body.intact).toBe(true);

  await sql(
    databaseUrl,
    `SET session_replication_role = replica;
     UPDATE plans SET skipped = (skipped::jsonb - 1)::json WHERE job_id = '${job.id}'`,
  );
  const { findings } = (await api.post('/v1/audit/verify')).body;
  expect(findings).toMatchObject([{ kind: 'result-changed', subject: job.id }]);
});
