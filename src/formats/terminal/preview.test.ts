import { workbookOf } from '../../../test/support/workbook';
import { importYard } from './import-yard';
import { likelyFormats } from './likely-formats';
import { previewYard } from './preview';

const takenIn = ({ table }) => table.columns.map(({ title, field }) => `${title}=${field}`);

test('it shows what each column was taken for in the end', async () => {
  const inventory = 'Stock list\n\nContID;Bay;Row;Tier;Status;ETD\n\nA1;1;1;1;Clean;2030-01-20';
  const preview = await previewYard({ inventory }, {});
  expect(takenIn(preview)).toEqual([
    'ContID=container',
    'Bay=bay',
    'Row=stack',
    'Tier=tier',
    'Status=null',
    'ETD=due',
  ]);
  expect(preview.table.rows).toEqual([
    { row: 5, cells: ['A1', '1', '1', '1', 'Clean', '2030-01-20'] },
  ]);
  expect(preview.yard.bays).toEqual((await importYard({ inventory })).bays);
});

test('it shows a file in which no title is known', async () => {
  const preview = await previewYard({ inventory: 'Stock, today\nWhat|Whence|Who\nA1|1-1-1|' }, {});
  expect(preview.error.message).toContain('no header');
  expect(takenIn(preview)).toEqual(['What=null', 'Whence=null', 'Who=null']);
  expect(preview.table.rows).toEqual([{ row: 3, cells: ['A1', '1-1-1', ''] }]);
});

test.each([
  ['DEMU2233573,1,2,3\nDEMU9982911,1,1,1', 'DEMU2233573'],
  ['A1,1,2,3\nA2,1,1,1', 'A1'],
])('the first record of %j is not lost as a header', async (inventory, container) => {
  const columns = { container, bay: '1', stack: '2', tier: '3' };
  expect((await previewYard({ inventory }, { columns })).error.message).toBe(
    `The inventory has no header: row 1 is the record of "${container}". Add a row of titles above it.`,
  );
});

test('a record is not offered as titles, but numbers can be titles', async () => {
  expect(await previewYard({ inventory: 'DEMU2233573,1,1,1' }, {})).toMatchObject({
    table: null,
    error: { message: expect.stringContaining('row 1 is the record of "DEMU2233573"') },
  });
  const columns = { container: '1', bay: '2', stack: '3', tier: '4' };
  const { bays } = await importYard({ inventory: '1,2,3,4\nA1,1,1,1' }, { columns });
  expect(bays[0].stacks).toMatchObject([[{ id: 'A1' }]]);
});

test('it lists the sheets of a workbook, before and after one is chosen', async () => {
  const sheetOf = (id) => [
    ['Container', 'Bay', 'Stack', 'Tier'],
    [id, 1, 1, 1],
  ];
  const inventory = workbookOf({ North: sheetOf('N1'), South: sheetOf('S1') });
  expect(await previewYard({ inventory }, {})).toMatchObject({
    error: { message: expect.stringContaining('could be sheet') },
    table: { sheets: ['North', 'South'] },
  });
  expect((await previewYard({ inventory }, { sheet: 'South' })).table).toMatchObject({
    sheets: ['North', 'South'],
    sheet: 'South',
    rows: [{ cells: ['S1', '1', '1', '1'] }],
  });
});

test.each(['', 'one word', new Uint8Array([0x50, 0x4b, 3, 4])])(
  '%j is no table',
  async (inventory) => {
    expect(await previewYard({ inventory }, {})).toMatchObject({
      table: null,
      error: { code: 'invalid-input' },
    });
  },
);

test.each([
  ['{block}-{bay}-{stack}-{tier}', ['B-01-01-1', 'C-12-06-4', 'T-TRUCK7'], 1],
  ['{block}-{bay}-{stack}-{tier}', ['N-B2-01-01-1', 'S-B1-03-02-2'], 1],
  ['Y-TRM-{block}.{bay}.{stack}.{tier}', ['Y-TRM-A.06.B.1', 'Y-TRM-C.12.F.3'], 0],
  ['{block}{bay:2}{stack:2}{tier:1}', ['A01023', 'B14061'], 0],
  ['{block}{bay:2}/{stack}/{tier}', ['A01/2/3', 'B14/6/1'], 0],
  ['{bay}.{stack}.{tier}', ['1.2.3', '14.6.1'], 0],
])('%s is the likeliest format of %j', (format, positions, shown) => {
  expect(likelyFormats(positions)[0]).toMatchObject({ format, example: positions[shown] });
});

test('the example tells a bay from a stack', () => {
  const offered = likelyFormats(['B-01-01-1', 'B-01-1-2', 'B-01-03-1']).slice(0, 2);
  expect(offered.map(({ example, parts }) => [example, parts.bay, parts.stack])).toEqual([
    ['B-01-03-1', '01', '03'],
    ['B-01-03-1', '03', '01'],
  ]);
});

test('no format is offered for what is no position', () => {
  expect(likelyFormats(['Quay', '', '{1}-2-3'])).toEqual([]);
  expect(likelyFormats(['1-'.repeat(50), '7'])).toEqual([]);
});
