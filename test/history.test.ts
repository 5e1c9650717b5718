import { parse } from 'csv-parse/sync';
import { LocalServices } from '../scripts/lib/local-services';
import { generateProblem, solve } from '../src';
import { apiAt } from './support/api';
import { EXAMPLES } from './support/worked-examples';

const BOX = 'CSQU3054383';
const bayWith = (id, block, stacks) => ({ id, block, maxTiers: 3, stacks });
const buried = [
  [
    { id: 'UNDER', priority: 1 },
    { id: BOX, priority: 2 },
  ],
  [],
];
const large = generateProblem({ stacks: 8, maxTiers: 5 });

let services, api, jobs;
beforeAll(async () => {
  services = new LocalServices();
  api = apiAt((await services.server()).url);
  jobs = [];
  for (const problem of [
    { bays: [bayWith('=A1', 'north', buried)], algorithm: 'triad' },
    { bays: [bayWith('=A1', 'north', [[1], [{ id: BOX }]]), bayWith('A2', 'north', [[2, 3], []])] },
    { ...large, algorithm: 'pilot' },
    { ...large, algorithm: 'triad' },
  ])
    jobs.push(await api.planned('/v1/plans', problem));
  await api.post('/v1/comparisons', { problems: [EXAMPLES.E], methods: ['triad'] });
});
afterAll(() => services.close());

async function allPages(path) {
  const items = [];
  for (let cursor = ''; cursor !== null;) {
    const { body } = await api.get(`${path}&limit=1${cursor && `&cursor=${cursor}`}`);
    items.push(...body.items);
    cursor = body.nextCursor;
  }
  return items;
}

test('plans are found by each filter, and by several, page by page', async () => {
  for (const [query, expected] of [
    ['', [3, 2, 1, 0]],
    ['bay==A1', [1, 0]],
    ['block=north', [1, 0]],
    ['container=csqu 305438-3', [1, 0]],
    ['algorithm=triad', [3, 0]],
    ['algorithm=triad&block=north&status=succeeded&requestedBy=local', [0]],
    ['status=failed', []],
    ["requestedBy=' OR 1=1 --", []],
    [`from=${jobs[1].createdAt}&to=${jobs[3].createdAt}`, [2, 1]],
    ['from=2020-01-01T00:00:00+01:00&to=9999-01-01', [3, 2, 1, 0]],
    ['to=1900-01-01', []],
  ])
    expect([query, (await allPages(`/v1/plans?${query}`)).map(({ id }) => id)]).toEqual([
      query,
      expected.map((index) => jobs[index].id),
    ]);
});

test.each([
  'plans?from=yesterday',
  'plans?bay=%00',
  'plans?bay=a&bay=b',
  'totals?by=colour',
  'totals?timeZone=Mars',
  'exports/plans.csv?x=1',
])('%s is refused', async (path) => expect((await api.get(`/v1/${path}`)).status).toBe(400));

test("a container's moves say who asked, and what it made way for", async () => {
  expect(await allPages(`/v1/containers/${BOX.toLowerCase()}/moves?`)).toMatchObject([
    {
      planId: jobs[0].id,
      move: 1,
      kind: 'relocation',
      nextToLeave: 'UNDER',
      requestedBy: 'local',
      isConfirmed: null,
    },
    { planId: jobs[0].id, move: 3, kind: 'retrieval', nextToLeave: null },
  ]);
});

test('two plans differ in their options, metrics and moves', async () => {
  const diff = async (a, b) => (await api.get(`/v1/plans/${jobs[a].id}/diff/${jobs[b].id}`)).body;
  expect(await diff(2, 2)).toEqual({ options: [], metrics: [], bays: [] });
  expect((await diff(0, 1)).bays).toMatchObject([
    { id: '=A1', input: 'changed' },
    { id: 'A2', input: 'added' },
  ]);

  const { options, metrics, bays } = await diff(2, 3);
  const [first, second] = [jobs[2].plan, jobs[3].plan];
  expect(options).toContainEqual({ name: 'algorithm', from: 'pilot', to: 'triad' });
  expect(metrics).toContainEqual({
    name: 'craneSeconds',
    from: first.metrics.craneSeconds,
    to: second.metrics.craneSeconds,
  });
  const [{ input, sharedMoves, removedMoves, addedMoves }] = bays;
  expect([input, first.moves.length - removedMoves.length]).toEqual([
    'same',
    second.moves.length - addedMoves.length,
  ]);
  expect(first.moves.slice(0, sharedMoves)).toEqual(second.moves.slice(0, sharedMoves));
  expect(first.moves[sharedMoves]).not.toEqual(second.moves[sharedMoves]);
});

test('totals add up to the plans, and give the seconds saved against Min-Max', async () => {
  const totals = async (query) => (await api.get(`/v1/totals?${query}`)).body.items;
  const craneSeconds = jobs.reduce((sum, { metrics }) => sum + metrics.craneSeconds, 0);
  expect(await totals('')).toMatchObject([
    { plans: 4, craneSeconds: expect.closeTo(craneSeconds, 1) },
  ]);

  const byRule = await solve({ ...large, algorithm: 'greedy', algorithmOptions: { index: 'mni' } });
  const { metrics, createdAt } = jobs[2];
  expect(await totals('by=day,algorithm,bay&algorithm=pilot')).toEqual([
    {
      day: createdAt.slice(0, 10),
      algorithm: 'pilot',
      bay: '1',
      plans: 1,
      craneSeconds: metrics.craneSeconds,
      savedSeconds: expect.closeTo(byRule.metrics.craneSeconds - metrics.craneSeconds, 1),
      relocations: metrics.relocations,
      retrievals: metrics.retrievals,
    },
  ]);
  expect(await totals('by=bay&block=north')).toMatchObject([
    { bay: '=A1', plans: 2 },
    { bay: 'A2', plans: 1 },
  ]);
  const [{ day }] = await totals('by=day&algorithm=pilot&timeZone=Pacific/Kiritimati');
  expect(day).toBe(new Date(Date.parse(createdAt) + 14 * 3_600_000).toISOString().slice(0, 10));
});

test('exports hold every match, and a formula stays text', async () => {
  const rows = parse((await api.get('/v1/exports/plans.csv?algorithm=triad')).body, {
    columns: true,
  });
  expect(rows).toMatchObject([
    { id: jobs[3].id },
    { first_bays: "'=A1", crane_s: String(jobs[0].metrics.craneSeconds) },
  ]);
  const lines = (await api.get('/v1/exports/plans.jsonl')).body.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual(jobs.toReversed());
});
