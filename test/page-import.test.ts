import { inImportWords } from '../web/parts/page-words';
import { expectAccessible } from './support/accessibility';
import { eventually, example } from './support/api';
import { button, cellsOf, field, fileOf, shows, useBrowser } from './support/browser';
import { describeWithChromium } from './support/programs';
import { workbookOf } from './support/workbook';

test.each([
  [
    'Block "maxTiers" has 2 stacks. Set stacks and maxTiers.',
    'Block "maxTiers" has 2 stacks. Set “Stacks per bay” and “Height limit”.',
  ],
  ['Say which with dateOrder (--date-order).', 'Say which with “Order of dates”.'],
  [
    'Name it with the columns option, as in "due=ETD".',
    'Name it with the lists above the columns.',
  ],
])('%j is put in the words of the page', (message, words) => {
  expect(inImportWords(message)).toBe(words);
});

describeWithChromium('importing on the page', () => {
  const site = useBrowser();
  const result = () => field(site.page, 'Result');
  const columns = () => field(site.page, 'Columns');
  const take = (title, label) => field(site.page, `Column ${title}`).selectOption({ label });
  const takenFor = () =>
    site.page.locator('thead select').evaluateAll((lists) => lists.map(({ value }) => value));
  const bay = async (id) => (await site.api.get(`/v1/bays/${encodeURIComponent(id)}`)).body;
  const profile = async () => (await site.api.get('/v1/profile')).body;

  async function drop(content) {
    await site.open('/import');
    await field(site.page, 'Export').setInputFiles(fileOf('stock.csv', content));
  }
  async function store() {
    await button(site.page, 'Store the yard').click();
    await site.page.waitForURL(/#\/yard/);
  }

  test('leads from an empty yard to a confirmed move, with no choice to make', async () => {
    const { page } = site;
    await site.open('/yard');
    await page.getByRole('link', { name: 'Import an export' }).click();
    const stock = `ContID,ContTypeSizeID,Block,Bay,Row,Tier,Owner
DPTU1000001,4500,G-K,2,1,1,x
DPTU1000002,4500,G-K,2,1,2,y
DPTU1000003,4500,G-K,2,3,1,z`;
    await field(page, 'Export').setInputFiles(fileOf('stock.csv', stock));
    await shows(result(), /Containers3in 1 block.*taken to have 3 stacks and 2 tiers.*Block G-K/);
    expect(await takenFor()).toEqual(['container', 'type', 'block', 'bay', 'stack', 'tier', '']);
    expect((await cellsOf(field(page, 'First rows')))[0].join()).toBe(
      '2,DPTU1000001,4500,G-K,2,1,1,x',
    );
    expect((await site.api.get('/v1/bays')).body.items).toEqual([]);
    await expectAccessible(page);

    await store();
    await field(page, 'Containers to retrieve').fill('DPTU1000001');
    await button(page, 'Plan the retrieval').click();
    await page.getByRole('link', { name: "Crane's list" }).click();
    await button(page, 'Confirm move 1').click();
    await eventually(async () => expect((await bay('G-K-02')).stacks[0]).toHaveLength(1));
    expect((await profile()).code).toBe('not-found');
    await drop(stock);
    await shows(
      result(),
      /may undo confirmed moves.*1 bay.*G-K-02.*Set “Stacks per bay” and “Height limit”/,
    );
  });

  test('asks for unknown columns and a position format, keeps HTML as text, and keeps the choices', async () => {
    const { page } = site;
    const [what, where, id] = ['<b>What</b>', '<img src=x onerror=alert(1)>', '<I>1</I>'];
    const fileWith = (rows) => `${what};${where};Weight\n${rows}`;
    await drop(fileWith(`${id};H01011;9000\nH2;H01021;8000`));
    await shows(columns(), 'Choose the column that holds the container numbers.');
    await take(what, 'Container number');
    await shows(columns(), 'Choose a column for the bay, stack and tier');
    await take(where, 'Whole position');
    await shows(columns(), 'Choose how a position is written.');
    await expectAccessible(page);
    await field(page, 'How a position is written').selectOption({
      label: 'H01021 is block H, bay 01, stack 02, tier 1',
    });
    await take('Weight', 'Not used');
    await field(page, 'Stacks per bay').selectOption('3');
    await shows(result(), `"${id}" is not an ISO 6346 number`);
    expect(await page.locator('main :is(img, td i, th b)').count()).toBe(0);
    await store();
    expect((await bay('H-01')).stacks).toEqual([[{ id }], [{ id: 'H2' }], []]);
    expect(await profile()).toEqual({
      columns: { container: what, position: where, weight: '' },
      positionFormat: '{block}{bay:2}{stack:2}{tier:1}',
      blocks: [{ name: 'H', stacks: 3 }],
    });
    await page.reload();
    await shows(field(page, 'Import warnings'), `"${id}" is not an ISO 6346 number`);
    await page.getByText('Your last import had').click();
    await button(page, 'Dismiss').click();
    expect(await field(page, 'Import warnings').count()).toBe(0);

    await drop(fileWith(`${id};H01031;9000`));
    await shows(result(), /Changed bays1/);
    expect(await takenFor()).toEqual(['container', 'position', '']);
    await store();
    await field(page, 'Container number').fill('<i>');
    await button(page, 'Find').click();
    await shows(page.locator('.chosen'), `${id}stack 03, tier 1`);
    await site.api.put('/v1/profile', {}, { 'If-Match': '*' });
  });

  test('swaps two columns and sizes one block, without keeping that', async () => {
    const { page } = site;
    await drop('Container,Block,Bay,Row,Tier\nS1,S,1,7,1\nT1,T,2,5,1');
    await shows(result(), 'Block T');
    await take('Row', 'Bay');
    await shows(columns(), 'Choose a column for the stack');
    await take('Bay', 'Stack');
    await page.getByText('Sizes by block').click();
    await field(page, 'T: height limit').selectOption('4');
    await field(page, 'Keep these choices as the terminal’s profile').uncheck();
    await store();
    expect(await bay('S-07')).toMatchObject({ maxTiers: 1, stacks: [[{ id: 'S1' }]] });
    expect(await bay('T-05')).toMatchObject({ maxTiers: 4, stacks: [[], [{ id: 'T1' }]] });
    expect(await profile()).toEqual({});
  });

  test("keeps the sizes and the numbering for the file's blocks alone", async () => {
    const { page } = site;
    const before = await bay('G-K-02');
    await drop('Container,Block,Bay,Row,Tier\nE1,E,1,1,1');
    await field(page, 'Stacks per bay').selectOption('2');
    await field(page, 'Height limit').selectOption('1');
    await field(page, 'Bay numbering').selectOption('odd-even');
    await store();
    expect(await bay('E-01')).toMatchObject({ maxTiers: 1, bayNumbering: 'odd-even' });
    expect([await bay('G-K-02'), (await bay('S-07')).version]).toEqual([before, 1]);
    expect(await profile()).toEqual({ blocks: [{ name: 'E', stacks: 2, maxTiers: 1 }] });

    await drop('Container,Block,Bay,Row,Tier\nE1,E,1,3,1');
    await shows(result(), 'cannot be stored yet');
    await page.getByText('Sizes by block: set for 1 block').click();
    await field(page, 'E: stacks per bay').selectOption('3');
    await shows(result(), /Changed bays1/);
    await site.api.put('/v1/profile', {}, { 'If-Match': '*' });
  });

  test("offers a block's own names, and keeps the other blocks' size", async () => {
    const { page } = site;
    const stated = { maxTiers: 4, blocks: [{ name: 'L', stackNames: ['A', 'B'] }] };
    await site.api.put('/v1/profile', stated, { 'If-Match': '*' });
    await drop('Container,Block,Bay,Row,Tier\nL1,L,1,C,1');
    await shows(result(), 'cannot be stored yet');
    await page.getByText('Sizes by block').click();
    await field(page, 'L: stack names').fill('A,B,C');
    await field(page, 'Height limit').selectOption('');
    await store();
    expect(await profile()).toEqual({
      maxTiers: 4,
      blocks: [{ name: 'L', stackNames: ['A', 'B', 'C'] }],
    });
    await site.api.put('/v1/profile', {}, { 'If-Match': '*' });
  });

  test('turns a field off only for a title that would be taken again', async () => {
    await drop('Container,Block,Bay,Row,Tier,Frost,Weight,Weight\nF1,F,1,1,1,Y,9000,8000');
    await shows(columns(), 'Several columns are titled “Weight”');
    await field(site.page, 'Column Weight').first().selectOption({ label: 'Not used' });
    await shows(result(), 'Block F');
    await take('Frost', 'Needs a plug');
    await take('Frost', 'Not used');
    await store();
    expect(await profile()).toEqual({ columns: { weight: '' } });

    await site.api.put('/v1/profile', { columns: { weight: 'Weight' } }, { 'If-Match': '*' });
    await drop('Container,Block,Bay,Row,Tier,Weight\nF1,F,1,1,1,9000');
    await shows(result(), /Changed bays1/);
    await take('Weight', 'Not used');
    await shows(result(), /Changed bays0/);
    await store();
    expect(await profile()).toEqual({ columns: { weight: '' } });
    await site.api.put('/v1/profile', {}, { 'If-Match': '*' });
  });

  test('says which stored containers the file leaves in place', async () => {
    await drop('Container,Block,Bay,Row,Tier\nF2,F,3,1,1');
    await shows(result(), /includes 1 container from earlier records.*1 stored bay: F-01/);
    await field(site.page, 'Empty the bays that the file leaves out').check();
    await shows(result(), /Containers1in.*Changed bays1/);
    expect(await result().textContent()).not.toContain('earlier records');
  });

  test('lists the rows that a size refuses, until it is corrected', async () => {
    const { page } = site;
    await drop(example('inventory.csv'));
    await field(page, 'How a position is written').selectOption('{block}-{bay}-{stack}-{tier}');
    await field(page, 'Height limit').selectOption('1');
    await shows(result(), /cannot be stored yet.*Inventory3/);
    expect(await button(page, 'Store the yard').isDisabled()).toBe(true);
    await field(page, 'Height limit').selectOption('5');
    await shows(result(), 'Containers35');
  });

  test('asks for the sheet of a workbook, and says when a file is no table', async () => {
    const sheetOf = (block) => [
      ['Container', 'Block', 'Bay', 'Stack', 'Tier'],
      [`${block}1`, block, 1, 1, 1],
    ];
    await drop(workbookOf({ North: sheetOf('N'), West: sheetOf('W') }));
    await shows(columns(), 'Choose the sheet');
    await field(site.page, 'Sheet').selectOption('West');
    await shows(result(), 'Block W');
    await drop('nothing');
    await shows(result(), 'has no header');
    expect(await columns().count()).toBe(0);
  });

  test('stores nothing over a yard that has changed since the preview', async () => {
    const { page } = site;
    await site.api.post('/v1/bays', { id: 'M-01', block: 'M', maxTiers: 2, stacks: [['M1'], []] });
    await drop('Container,Block,Bay,Row,Tier\nM1,M,5,1,1');
    await shows(result(), 'would be in two bays');
    await field(page, 'Empty the bays that the file leaves out').check();
    await shows(result(), /New bays1.*Changed bays1/);
    await site.api.put('/v1/containers/M1/due', { due: '2030-01-01' });
    await button(page, 'Store the yard').click();
    await shows(result(), 'changed while you were looking');
    expect((await bay('M-05')).code).toBe('not-found');
    await store();
    expect((await bay('M-05')).stacks).toEqual([[{ id: 'M1', due: '2030-01-01' }]]);
  });

  test('can be stored over a yard that never rests', async () => {
    const { page } = site;
    const change = (id) => site.api.post('/v1/bays', { id, block: id, maxTiers: 1, stacks: [[]] });
    await drop('Container,Block,Bay,Row,Tier\nV1,V,1,1,1');
    await shows(result(), 'Block V');
    expect(await button(page, 'Store it anyway').count()).toBe(0);
    await change('X');
    await button(page, 'Store the yard').click();
    await button(page, 'Store it anyway').waitFor();
    await change('Y');
    await button(page, 'Store it anyway').click();
    await page.waitForURL(/#\/yard/);
    expect((await bay('V-01')).stacks).toEqual([[{ id: 'V1' }]]);
  });
});
