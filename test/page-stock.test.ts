import { expectAccessible } from './support/accessibility';
import { eventually } from './support/api';
import { button, field, jobShownIn, shows, useBrowser } from './support/browser';
import { describeWithChromium } from './support/programs';

const HTML = '<img src=x onerror=alert(1)>';

/** Shown in the browser's time zone, which is this process's. */
const inDays = (days) => new Date(Date.now() + days * 86_400_000).toLocaleDateString('sv');

describeWithChromium('the stored yard on the page', () => {
  const site = useBrowser();
  const unit = (id, page = site.page) => page.locator(`button.unit[title^="${id}:"]`);
  const labels = (page = site.page) => page.locator('.block-map .labels text').allTextContents();
  const showsLabels = (texts, page) =>
    eventually(async () => expect(await labels(page)).toEqual(texts));

  async function addBay(block, position, stacks, more = {}) {
    const bay = { id: `${block}-${position}`, block, position, maxTiers: 3, stacks, ...more };
    expect((await site.api.post('/v1/bays', bay)).status).toBe(201);
  }

  beforeAll(async () => {
    const box = (id, lengthFt, days) => ({ id, lengthFt, due: inDays(days) });
    const oddEven = { bayNumbering: 'odd-even' };
    await addBay('A', 1, [[box('SOON1', 20, 0)], [box('LATE1', 20, -2)]], oddEven);
    await addBay('A', 3, [[box('FAR1', 20, 9)], []], oddEven);
    const raisedStacks = [{ stack: 1, baseTiers: 1 }];
    await addBay('A', 2, [[box('TOP1', 40, 3)], []], { ...oddEven, raisedStacks });
    await addBay('A', 6, [[box('LONG1', 40, 1), { id: 'LONG2', lengthFt: 40 }], []], oddEven);
  });

  test('is drawn on its true ground, with a figure for each colouring', async () => {
    const { page } = site;
    await site.open('/yard');
    await shows(field(page, 'Blocks'), 'Block A6 containers');
    await expectAccessible(page);
    await page.getByRole('link', { name: /Block A/ }).click();
    // By row: first the stacks with ground of their own, and then those of bays 1, 2 and 3.
    await showsLabels(['2', '1', '2', '1', '1']);
    const [long, left, top, right] = await page
      .locator('.block-map .labels text')
      .evaluateAll((texts) => texts.map((text) => Number(text.getAttribute('x'))));
    expect([top, right, long].map((x) => x / left)).toEqual([2, 3, 6]);

    await field(page, 'Leaving').check();
    await showsLabels(['1', '0', '3', '9', '!']);
    await expectAccessible(page);
    await field(page, 'Digging ahead').check();
    await page.reload();
    await showsLabels(['1', '0', '1', '0', '0']);
    await shows(field(page, 'Open block'), '2 blockers');

    await page.locator('.block-map .labels text').nth(2).click();
    await unit('TOP1').click();
    await shows(page.locator('.chosen'), /stack 1, tier 2 · on top · due .* · blocks one that/);
    expect(await page.locator('.unit.held').count()).toBe(2);
    await expectAccessible(page);
  });

  test('keeps the open bay of a long block in view', async () => {
    const { page } = site;
    for (let bay = 0; bay < 5; bay++) await addBay('L', 1 + 10 * bay, [[`L${bay}`]]);
    await site.open('/yard?bay=L-1');
    const strip = page.locator('.block-strip');
    await strip.click({ position: { x: (await strip.boundingBox()).width - 2, y: 5 } });
    await unit('L4').waitFor();
    await eventually(async () =>
      expect(await field(page, 'Map').evaluate((map) => map.scrollLeft)).toBeGreaterThan(0),
    );
  });

  test('finds a container by a part of its number, and is worked by keyboard', async () => {
    const { page } = site;
    await site.open('/yard');
    const find = async (text) => {
      await field(page, 'Container number').fill(text);
      await page.keyboard.press('Enter');
    };
    await find('nowhere');
    await shows(page.locator('.matches'), 'No container');
    await find('long');
    await button(page, 'LONG1 bay A-6').press('Enter');
    await shows(page.locator('.chosen'), /LONG1stack 1, tier 1 · 1 above it/);
    await unit('LONG1').press('ArrowUp');
    await page.keyboard.press('Enter');
    await shows(page.locator('.chosen'), /LONG2/);
    await field(page, 'Map').press('ArrowLeft');
    await unit('FAR1').waitFor();
    await find('so-on 1');
    await shows(page.locator('.chosen'), /SOON1stack 1, tier 1 · 1 above it/);
    await site.open('/yard?bay=gone');
    await shows(page.getByRole('alert'), 'Bay gone is not in the stored yard.');
  });

  test('serves a truck, and a tablet sees the bay change as the moves are confirmed', async () => {
    const { page } = site;
    const block = '<i>&#?/';
    await addBay(block, 1, [['WANTED', HTML], []]);
    const route = `/yard?${new URLSearchParams({ bay: `${block}-1`, container: 'WANTED' })}`;
    const tablet = await site.openOnTablet(route);
    await showsLabels(['2'], tablet);
    await unit(HTML, tablet).waitFor();
    expect(await tablet.locator('main :is(img, i)').count()).toBe(0);
    expect(await tablet.evaluate(() => document.documentElement.scrollWidth)).toBe(768);

    await site.open(route);
    await button(page, 'A truck wants it').click();
    await button(page, 'Serve the truck').click();
    const job = await jobShownIn(site);
    expect(job.plan.moves.map(({ container }) => container)).toEqual([HTML, 'WANTED']);
    await site.api.post(`/v1/plans/${job.id}/confirmations`, { through: 2 });
    await showsLabels(['1'], tablet);
    await shows(tablet.locator('.chosen'), 'WANTED is no longer in this bay.');
    await button(tablet, 'Truck').tap();
    await field(tablet, 'Container for the truck').fill('WANTED');
    await button(tablet, 'Serve the truck').tap();
    await shows(tablet.getByRole('alert'), /was not served.*WANTED/);
    await expectAccessible(tablet);
  });

  test('plans the retrieval of pasted and picked containers', async () => {
    const { page } = site;
    await addBay('R', 1, [['R1', 'R2'], ['R3'], []]);
    await site.open('/yard?bay=R-1');
    await field(page, 'Containers to retrieve').fill('r-3, missing');
    await unit('R1').click();
    await button(page, 'Add to the list').click();
    await page.reload();
    await shows(field(page, 'Plan work'), '3 containers');
    await shows(unit('R3'), '✓');
    await button(page, 'Plan the retrieval').click();
    const { plan } = await site.api.finished((await jobShownIn(site)).id);
    const leaving = plan.moves.filter(({ kind }) => kind === 'retrieval');
    expect(leaving.map(({ container }) => container)).toEqual(['R3', 'R1']);
    expect(plan.skipped).toMatchObject([{ container: 'missing' }]);
  });

  test("follows a load list's sequence, and a tablet shows the numbers in a wide bay", async () => {
    const { page } = site;
    const ids = Array.from({ length: 10 }, (_, stack) => `WIDU000100${stack}`);
    const stacks = ids.map((id) => [id]);
    await addBay('W', 1, stacks, { untrustedStacks: [10] });
    await site.open('/yard');
    const rows = ['Container,Seq', `${ids[0]},2`, `${ids[1]},1`, `${ids[9]},3`, 'TYPO,3'];
    await field(page, 'Containers to retrieve').fill(rows.join('\n'));
    await shows(field(page, 'Plan work'), '4 containers, from column 1, in the order of “Seq”');
    await button(page, 'Plan the retrieval').click();
    const { id, plan } = await site.api.finished((await jobShownIn(site)).id);
    expect(plan.moves.map(({ container }) => container)).toEqual([ids[1], ids[0]]);
    await shows(field(page, 'Skipped'), 'cannot be trusted. Check');

    const replan = await site.api.planned(`/v1/plans/${id}/replan`, {});
    const tablet = await site.openOnTablet(`/plans/${replan.id}`);
    await shows(tablet.locator('main'), /leaves out 1 container: not found.*TYPO/);
    await eventually(async () => {
      const shown = await tablet.locator('svg.bay .box.small .id').allTextContents();
      expect(shown.map((text) => text.slice(-4)).sort()).toEqual(ids.map((one) => one.slice(-4)));
    });
  });

  test('plans a retrieval for two cranes', async () => {
    const { page } = site;
    for (const position of [1, 9]) await addBay('C', position, [[`C${position}`]]);
    await site.open('/yard');
    await field(page, 'Containers to retrieve').fill('C1, C9');
    await field(page, 'Cranes per block').fill('2');
    await button(page, 'Plan the retrieval').click();
    expect((await jobShownIn(site)).options.cranes.count).toBe(2);
  });

  test('serves a truck from a full bay, once blockers may go to other bays', async () => {
    const { page } = site;
    await addBay('F', 1, [['F1', 'F2']]);
    await addBay('F', 2, [[]]);
    await site.open('/yard?bay=F-1&container=F1');
    await button(page, 'A truck wants it').click();
    await button(page, 'Serve the truck').click();
    await shows(page.getByRole('alert'), 'It may help to tick “Blockers may go to other bays”');
    expect(await page.getByRole('alert').textContent()).not.toMatch(/partial|Skip/);
    await field(page, 'Blockers may go to other bays').check();
    await button(page, 'Serve the truck').click();
    expect((await jobShownIn(site)).plan.moves[0].to.bay).toBe('F-2');
  });

  test('places an arrival', async () => {
    const { page } = site;
    await site.open('/yard');
    await button(page, 'Arrival').click();
    await field(page, 'Arriving container').fill('tghu 123456-0');
    await field(page, 'Where').selectOption('A');
    await field(page, 'Due to leave').fill(inDays(2));
    await field(page, 'Weight in kg').fill('12000');
    await button(page, 'Find it a slot').click();
    await shows(page.getByRole('alert'), 'Choose its length');
    await expectAccessible(page);
    await field(page, 'Length').selectOption('40');
    await field(page, 'Hazard class').fill('x');
    await button(page, 'Find it a slot').click();
    await shows(page.getByRole('alert'), '“Hazard class” is "x"');
    await field(page, 'Hazard class').fill('');
    await button(page, 'Find it a slot').click();
    const { options, plan } = await jobShownIn(site);
    const container = { id: 'TGHU1234560', lengthFt: 40, due: inDays(2), weightKg: 12_000 };
    expect(options.arrival.container).toEqual(container);
    expect(plan.moves[0].to.bay).toBe('A-6');
    await shows(page.locator('.figures'), /Crane time/);
    expect(await page.locator('.figures').textContent()).not.toMatch(/([\d.]+ s)\1/);
  });

  test('finds the best use of an idle hour, with before and after', async () => {
    const { page } = site;
    await addBay('N', 1, [['N1', 'N2', 'N3'], [], []]);
    await site.open('/yard');
    await button(page, 'Idle hour').click();
    await field(page, 'Where').selectOption('N');
    await shows(field(page, 'Plan work'), 'Nothing here says which containers leave first');
    await button(page, 'Retrieve').click();
    await field(page, 'Containers to retrieve').fill('N1');
    await button(page, 'Idle hour').click();
    await field(page, 'Where').selectOption('N');
    await button(page, 'Find the best use').click();
    const { options } = await jobShownIn(site);
    expect(options).toMatchObject({ budgetSeconds: 3600, scope: { blocks: ['N'] } });
    await shows(page.locator('main'), /Before: 2 blockers.*After: 0 blockers/);
  });
});
