import { LocalServices } from '../scripts/lib/local-services';
import { importPreviewSchema } from '../src/server/inventory/inventory-import.service';
import { yardOverviewSchema } from '../src/server/inventory/yard.service';
import { apiAt, formOf } from './support/api';

let services, api;
beforeAll(async () => {
  services = new LocalServices();
  api = apiAt((await services.server()).url);
});
afterAll(() => services.close());

const HEADER = 'Container,Block,Bay,Row,Tier,Size,Due\n';
const FORTY_ON_TWENTIES = `${HEADER}SOON1,A,1,1,1,20,2030-01-01
LATE2,A,3,1,1,20,2030-01-09
TOP3,A,2,1,2,40,2030-01-05
LOW4,A,6,2,1,40,2030-01-07
BARE5,A,6,2,2,40,
OTHER6,B,1,1,1,20,`;

const send = (route, inventory, query = '', headers = {}) =>
  api.post(`/v1/bays/${route}?stacks=2&maxTiers=3${query}`, formOf({ inventory }), headers);
const overview = async (query = '') => (await api.get(`/v1/yard${query}`)).body;

test('a preview stores nothing, and shows what the import then does', async () => {
  const { body, headers } = await send('import/preview', FORTY_ON_TWENTIES);
  expect(importPreviewSchema.parse(body)).toEqual(body);
  expect(await overview()).toEqual({ blocks: [], unchanged: [] });

  const { blocks, keptBays, workedBays, ...promised } = body.result;
  expect([keptBays, workedBays]).toEqual([[], []]);
  const ifMatch = { 'If-Match': headers.get('etag') };
  expect((await send('import', FORTY_ON_TWENTIES, '', ifMatch)).body).toEqual(promised);
  const stored = await overview();
  expect(yardOverviewSchema.parse(stored)).toEqual(stored);
  expect(stored.blocks).toEqual(blocks.map((block) => ({ ...block, tag: expect.any(String) })));
});

test('the overview counts a 40 as lying above the 20s beneath it', async () => {
  const [a, b] = (await overview()).blocks;
  expect([a.bayNumbering, a.dueKind, b.dueKind]).toEqual(['odd-even', 'date', null]);
  const bays = a.bays.filter(({ containers }) => containers > 0);
  expect(bays.map((bay) => [bay.id, bay.heights, bay.blockers, bay.soonestDues])).toEqual([
    ['A-01', [1, 0], [0, 0], ['2030-01-01', null]],
    ['A-02', [2, 0], [1, 0], ['2030-01-05', null]],
    ['A-03', [1, 0], [0, 0], ['2030-01-09', null]],
    ['A-06', [0, 2], [0, 1], [null, '2030-01-07']],
  ]);
});

test('only the blocks that have changed are sent again', async () => {
  const tags = (await overview()).blocks.map(({ tag }) => tag);
  expect(await overview(`?known=${tags}`)).toEqual({ blocks: [], unchanged: tags });
  await api.put('/v1/containers/OTHER6/due', { due: '2030-02-02' });
  expect(await overview(`?known=${tags}`)).toMatchObject({
    blocks: [{ name: 'B', dueKind: 'date' }],
    unchanged: [tags[0]],
  });
});

test('containers are found by a part of their number, a page at a time', async () => {
  const find = async (query) => (await api.get(`/v1/containers?${query}`)).body;
  expect(await find('search=o-p 3')).toEqual({
    items: [{ id: 'TOP3', at: { bay: 'A-02', stack: 1, tier: 2, name: 'A-02-01-2' } }],
    nextCursor: null,
  });
  expect((await find('search=%25')).items).toEqual([]);
  const first = await find('search=o&limit=3');
  const rest = await find(`search=o&cursor=${first.nextCursor}`);
  expect([...first.items, ...rest.items].map(({ id }) => id)).toEqual([
    'LOW4',
    'OTHER6',
    'SOON1',
    'TOP3',
  ]);
});

test('a preview tells of a container that would be in two bays', async () => {
  const moved = `${HEADER}OTHER6,B,5,1,1,20,`;
  expect(await send('import/preview', moved)).toMatchObject({
    status: 200,
    body: {
      result: null,
      error: { code: 'conflict', message: expect.stringContaining('OTHER6') },
      table: { rows: [{ row: 2 }] },
    },
  });
  const { body } = await send('import/preview', moved, '&emptyMissing=true');
  const bays = body.result.blocks[0].bays.filter(({ containers }) => containers > 0);
  expect(bays.map(({ id }) => id)).toEqual(['B-05']);
});

test("a stack that was closed by hand stays so under a profile with the stored one's lists", async () => {
  await api.put('/v1/profile', { closedStacks: [] });
  const bay = (await api.get('/v1/bays/B-01')).body;
  await api.put('/v1/bays/B-01', { ...bay, closedStacks: [2] }, { 'If-Match': '*' });
  const closedUnder = async (profile) => {
    const query = `&profile=${JSON.stringify(profile)}`;
    await send('import', FORTY_ON_TWENTIES, query, { 'If-Match': '*' });
    return (await api.get('/v1/bays/B-01')).body.closedStacks;
  };
  expect(await closedUnder({ closedStacks: [], dateOrder: 'ymd' })).toEqual([2]);
  expect(await closedUnder({ closedStacks: [1] })).toEqual([1]);
});

test('a preview names the bays in which it would overrule confirmed moves', async () => {
  const worked = async (inventory) =>
    (await send('import/preview', inventory)).body.result.workedBays;
  const { id } = (await api.post('/v1/departures', { container: 'BARE5' })).body;
  await api.post(`/v1/plans/${id}/confirmations`, { through: 1 });
  const { at } = (await api.get('/v1/bays/A-06')).body.change;
  await api.put('/v1/containers/LOW4/due', { due: '2030-03-03' });
  expect(await worked(FORTY_ON_TWENTIES)).toEqual([{ id: 'A-06', confirmedAt: at }]);

  const newer = FORTY_ON_TWENTIES.replace(/BARE5.*\n/, '');
  expect(await worked(newer)).toEqual([]);
  await send('import', newer, '', { 'If-Match': '*' });
  expect(await worked(FORTY_ON_TWENTIES)).toEqual([]);
});
