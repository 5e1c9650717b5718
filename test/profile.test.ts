import { LocalServices } from '../scripts/lib/local-services';
import { apiAt, example, examplePath, formOf } from './support/api';
import { linesOf } from './support/json-lines';

let services, url, api;
beforeAll(async () => {
  services = new LocalServices();
  ({ url } = await services.server());
  api = apiAt(url);
});
afterAll(() => services.close());

const ANY = { 'If-Match': '*' };
const EXAMPLE = JSON.parse(example('profile.json'));
const FILES = { inventory: example('inventory.csv'), loadList: example('load-list.csv') };
const EXPORTS = [examplePath('inventory.csv'), '--load-list', examplePath('load-list.csv')];
const QUICK = ['--work-limit', '100'];
const RULED = JSON.stringify({
  rules: { maxHeightStep: 2 },
  crane: 'lee-lee',
  bays: [{ maxTiers: 3, stacks: [[], [], [1, 2]] }],
});

const yardplan = (args, input) => services.run(args, { input });
const bay = async (id) => (await api.get(`/v1/bays/${id}`)).body;
const saying = (text) => expect.arrayContaining([expect.stringContaining(text)]);
const importRows = async (rows, query = '') => {
  const csv = ['Container,Block,Bay,Row,Tier,Length', ...rows].join('\n');
  const { status, body } = await api.post(`/v1/bays/import?${query}`, csv, ANY);
  if (status !== 200) throw new Error(body.message);
  return body;
};

describe('the command', () => {
  test('imports by a profile, and warns when a flag resets its crane', async () => {
    const flags = ['--profile', examplePath('profile.json'), '--crane', '{"handling":9}'];
    const { stdout, stderr } = await yardplan(['import', ...EXPORTS, ...flags]);
    const problem = JSON.parse(stdout);
    expect(problem).toMatchObject({ rules: EXAMPLE.rules, crane: { handling: 9 } });
    expect(problem.bays[0]).toMatchObject({ id: 'B-01', maxTiers: 5, closedStacks: [3] });
    expect(stderr).toMatch(/warning: .*resets lane from "left"/);
  });

  test.each(['solve', 'submit'])('%s names the rules that a flag drops', async (command) => {
    const server = command === 'submit' ? ['--server', url] : [];
    const result = await yardplan([command, ...server, '-', '--json', '--rules', '{}'], RULED);
    expect(result.stderr).toMatch(/^-: warning: .*drops maxHeightStep \(2\)/);
    expect(linesOf(result)).toMatchObject([{ plan: {}, optionWarnings: saying('maxHeightStep') }]);
  });

  test('solve --csv tells on standard error what a partial plan skips', async () => {
    const stacks = [[{ id: 'held', priority: 1 }, { locked: true }], [2]];
    const problem = JSON.stringify({ bays: [{ maxTiers: 3, stacks }] });
    const { stdout, stderr } = await yardplan(['solve', '-', '--csv', '--partial'], problem);
    expect(stdout).toContain('retrieval');
    expect(stderr).toMatch(/^-: skipped "held": .*locked/);
  });

  test.each([
    ['evaluate', '--moves', '3>1 3 1'],
    ['compare', '--methods', 'auto', '--relocate-within', 'bay', '--bay-numbering', 'plain'],
  ])('%s obeys the closed stacks of a profile', async (command, ...flags) => {
    const profile = ['--profile', '{"closedStacks":[1,2]}'];
    const { stdout, stderr } = await yardplan([command, '-', ...flags, ...profile], RULED);
    expect(stdout + stderr).toMatch(/closed/);
  });
});

test('the API takes a profile in the query or as a file, and warns of what options drop', async () => {
  const query = `profile=${encodeURIComponent('{"closedStacks":[2]}')}&crane={"handling":1}`;
  const job = await api.planned(`/v1/plans?${query}`, RULED);
  expect(job.plan.moves[0].to.stack).toBe(1);
  expect(job.optionWarnings).toEqual(saying('lane from "left"'));

  const form = formOf({ ...FILES, profile: `\ufeff${example('profile.json')}` });
  expect((await api.post('/v1/imports?rules={}', form)).body).toMatchObject({
    problem: { crane: EXAMPLE.crane },
    summary: saying('odd'),
    optionWarnings: saying('maxHeavyOverLightKg'),
  });
});

describe('a re-import', () => {
  const SIZE = 'stacks=3&maxTiers=4';
  const TWENTIES = ['t1,R,1,1,1,20', 't3,R,3,1,1,20'];
  const WHOLE = [...TWENTIES, 'up,R,2,1,2,40', 'f2,R,2,2,1,40', 'floats,R,6,1,3,40'];

  test('replaces raised and untrusted stacks, and a fetched bay can be sent back', async () => {
    await importRows(WHOLE, SIZE);
    const raised = await bay('R-02');
    expect(raised).toMatchObject({ raisedStacks: [{ stack: 1, baseTiers: 1 }] });
    expect((await api.put('/v1/bays/R-02', raised, ANY)).body).toEqual(raised);
    expect((await bay('R-06')).untrustedStacks).toEqual([1]);

    await importRows([...TWENTIES, 'f2,R,2,2,1,40'], `${SIZE}&emptyMissing=true`);
    expect(await bay('R-02')).not.toHaveProperty('raisedStacks');
    expect(await bay('R-06')).not.toHaveProperty('untrustedStacks');
  });

  test('keeps the bays that it has no row for, and distrusts what has lost its ground', async () => {
    await importRows(WHOLE, SIZE);
    const { summary } = await importRows([...TWENTIES, 't4,R,3,1,2,20'], SIZE);
    expect(summary).toEqual(saying('"R-02" stack 1'));
    expect(await bay('R-02')).toMatchObject({
      stacks: [[{ id: 'UP' }], [{ id: 'F2' }], []],
      untrustedStacks: [1],
    });
  });

  test("keeps a block's odd-even numbering until an option changes it", async () => {
    const numberings = async () =>
      new Set((await api.get('/v1/bays?block=R')).body.items.map((held) => held.bayNumbering));
    const thin = ['t1,R,1,1,1,20', 't3,R,3,1,1,20', 'up,R,2,1,2,40'];
    const plain = [1, 2, 3, 4].map((stack) => `p${stack},P,1,${stack},1,40`);
    const { summary } = await importRows([...thin, ...plain], 'stacks=4&maxTiers=4');
    expect(summary).toEqual(saying('odd-even numbering to block "R"'));
    expect(await bay('R-02')).toMatchObject({ raisedStacks: [{ stack: 1, baseTiers: 1 }] });
    expect(await bay('P-01')).not.toHaveProperty('bayNumbering');
    await api.post('/v1/bays', { id: 'R-41', block: 'R', position: 41, maxTiers: 4, stacks: [[]] });
    expect(await numberings()).toEqual(new Set(['odd-even']));
    await importRows(['t1,R,1,1,1,'], `${SIZE}&bayNumbering=plain`);
    expect(await numberings()).not.toContain('odd-even');
  });

  test("empties neither a profile's bays nor its blocks that it has no row for", async () => {
    const blocks = ['E', 'F'].map((name) => ({ name, firstBay: 1, lastBay: 2 }));
    const query = `${SIZE}&profile=${JSON.stringify({ blocks })}`;
    await importRows(['e1,E,1,1,1,20', 'e2,E,2,1,1,20', 'f1,F,1,1,1,20'], query);
    await importRows(['e1,E,1,1,1,20'], query);
    expect((await bay('E-02')).stacks[0]).toHaveLength(1);
    await importRows(['e1,E,1,1,1,20'], `${query}&emptyMissing=true`);
    expect((await bay('E-02')).stacks[0]).toHaveLength(0);
    expect((await bay('F-01')).stacks[0]).toHaveLength(1);
  });

  test('forgets the stacks that only a flawed record showed', async () => {
    const rows = ['w1,W,1,1,1,20', 'w2,W,1,2,1,20'];
    await importRows([...rows, 'w3,W,1,5,3,20']);
    expect(await bay('W-01')).toMatchObject({ closedStacks: [3, 4], untrustedStacks: [5] });
    await importRows(rows);
    expect((await bay('W-01')).stacks).toHaveLength(2);
  });
});

describe('the stored profile', () => {
  const withBayOne = (shape) => ({
    ...EXAMPLE,
    blocks: [{ name: 'B', bays: [{ from: 1, ...shape }] }],
  });

  test('is versioned, and reads inventories that bring none', async () => {
    expect((await api.get('/v1/profile')).status).toBe(404);
    expect((await api.put('/v1/profile', EXAMPLE)).body.version).toBe(1);
    const fetched = await api.get('/v1/profile');
    expect([fetched.body, fetched.headers.get('etag')]).toEqual([EXAMPLE, '"1"']);
    expect((await api.put('/v1/profile', {})).status).toBe(428);
    expect((await api.put('/v1/profile', {}, { 'If-Match': '"2"' })).status).toBe(412);
    expect((await api.put('/v1/profile', '', ANY)).status).toBe(400);

    const used = { summary: saying('stored profile') };
    expect((await api.post('/v1/bays/import', FILES.inventory)).body).toMatchObject(used);
    expect(await bay('B-01')).toMatchObject({ closedStacks: [3], reeferStacks: [] });
    expect((await api.put('/v1/profile', EXAMPLE, ANY)).body).toEqual({
      version: 1,
      bays: [],
      optionWarnings: [],
    });
    expect(await api.planned('/v1/plans?workLimit=100', formOf(FILES))).toMatchObject({
      ...used,
      options: { crane: EXAMPLE.crane },
    });
    const submitted = await yardplan(['submit', '--server', url, '--json', ...EXPORTS, ...QUICK]);
    expect(linesOf(submitted)).toMatchObject([{ ...used, status: 'succeeded' }]);
  });

  test('reaches the stored bays, which stay closed where they were closed by an edit', async () => {
    await api.put('/v1/bays/B-01', { ...(await bay('B-01')), closedStacks: [3, 4] }, ANY);
    await api.put('/v1/profile', withBayOne({ stacks: 7, closedStacks: [7] }), ANY);
    const changed = await bay('B-01');
    expect(changed.closedStacks).toEqual([4, 7]);
    expect(changed.positionNames.stacks.at(-1)).toBe('07');
    expect(changed).not.toHaveProperty('reeferStacks');

    await api.post('/v1/bays/import', FILES.inventory, ANY);
    expect(await bay('B-01')).toEqual(changed);
    const profile = JSON.stringify(withBayOne({ closedStacks: [5] }));
    await api.post('/v1/bays/import', formOf({ inventory: FILES.inventory, profile }), ANY);
    const restated = await bay('B-01');
    expect([restated.closedStacks, restated.stacks.length]).toEqual([[5], 6]);
  });

  test('never moves or loses a container, and leaves the audit intact', async () => {
    const before = await bay('B-01');
    expect(await api.put('/v1/profile', withBayOne({ stacks: 5 }), ANY)).toMatchObject({
      status: 409,
      body: { message: expect.stringContaining('stack 6') },
    });
    const stackNames = ['00', '01', '02', '03', '04', '05'];
    const { body } = await api.put('/v1/profile', withBayOne({ stackNames }), ANY);
    expect(body).toMatchObject({ version: 3, optionWarnings: saying('"B-01"') });
    expect(await bay('B-01')).toEqual(before);
    expect((await api.post('/v1/audit/verify')).body.intact).toBe(true);
  });
});
