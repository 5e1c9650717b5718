import { expectAccessible } from './support/accessibility';
import { eventually } from './support/api';
import {
  button,
  cellsOf,
  containersIn,
  field,
  fileOf,
  jobShownIn,
  shows,
  useBrowser,
} from './support/browser';
import { gateAt } from './support/gate';
import { MIXED_BLOCK } from './support/mixed-block';
import { describeWithChromium } from './support/programs';

describeWithChromium('a real yard on the page', () => {
  const site = useBrowser();
  const caption = () => site.page.locator('.caption');
  const held = async () =>
    (await site.page.locator('svg.bay .holder title').allTextContents()).sort();
  const openBay = async (id) => {
    await field(site.page, 'Open bay').selectOption(id);
    await field(site.page, `Bay ${id}`).waitFor();
  };
  const heightOf = async (selector) => (await site.page.locator(selector).boundingBox()).y;

  test('a 40 is lifted from two 20s, and goes to another bay', async () => {
    const { page } = site;
    await site.openPlan(MIXED_BLOCK);
    await shows(caption(), 'from stack 1, tier 2 in bay A-02 to stack 2, tier 1 in bay A-06');
    expect(await containersIn(page)).toEqual(['FORTY: stack 1, tier 2 · stays · blocker · 40 ft']);
    expect(await held()).toContain('Held by FIRST of bay A-01 and TWIN of bay A-03');
    expect(await heightOf('svg.bay .box')).toBeLessThan(await heightOf('.holder:has-text("TWIN")'));
    await shows(page.locator('.other-bay'), 'to bay A-06');
    await expectAccessible(page);
    await page.getByRole('link', { name: 'See it in bay A-06' }).click();
    await shows(page.locator('.other-bay'), 'from bay A-02');
    await page.getByRole('link', { name: 'See it in bay A-02' }).click();
    await shows(page.locator('.other-bay'), 'to bay A-06');
    await page.keyboard.press('End');
    await shows(caption(), 'Done, after 1 move');
    expect(await containersIn(page)).toEqual([]);

    await openBay('A-06');
    await shows(page.locator('.other-bay'), 'from bay A-02');
    expect((await cellsOf(field(page, 'Moves')))[0].slice(2)).toEqual(['FORTY', 'bay A-02 → 2']);
    await button(page, 'Next move').click();
    await shows(caption(), 'Done, after 1 move');
    expect(await containersIn(page)).toEqual(['FORTY: stack 2, tier 1 · stays · 40 ft']);
  });

  test('a pre-marshalling plan is played by the order of its dues, and so is an empty one', async () => {
    const { page } = site;
    const [soon, late] = [
      { id: 'SOON', due: '2030-01-02' },
      { id: 'LATE', due: '2030-01-02T09:00+01' },
    ];
    const sorting = (...bays) => ({
      goal: 'premarshal',
      bays: bays.map((stacks) => ({ maxTiers: 2, stacks })),
    });
    await site.openPlan(sorting([[soon, late], []]));
    await shows(page.locator('.figures'), 'of 1 before');
    const [row] = await cellsOf(field(page, 'Before and after'));
    expect(row.slice(0, 4)).toEqual(['1', '1', '0', '1']);
    expect(await page.locator('.outcome figcaption').allTextContents()).toEqual([
      'Before: 1 blocker',
      'After: 0 blockers',
    ]);
    await shows(field(page, 'After the plan'), 'LATE: stack 2, tier 1');
    await expectAccessible(page);
    expect(await containersIn(page)).toContain(
      'LATE: stack 1, tier 2 · number 2 to leave · due 2030-01-02 09:00+01 · blocker',
    );
    await page.keyboard.press('End');
    await shows(caption(), 'Done, after 1 move');
    expect(await containersIn(page)).toContain(
      'LATE: stack 2, tier 1 · number 2 to leave · due 2030-01-02 09:00+01',
    );

    await site.openPlan(sorting([[late, soon], []], [[], []]));
    await shows(caption(), 'The plan has no moves in this bay');
  });

  test('gate work is shown, and so is its end', async () => {
    const gate = gateAt(site.api);
    await gate.block('A', [[['OLD', 'TOP'], [], []]]);
    const [arrival, departure] = [await gate.arrive('A', '<b>NEW'), await gate.depart('OLD')];
    await gate.giveUp(departure);
    await site.open(`/plans/${arrival.id}`);
    await shows(site.page.locator('h1'), 'Arrival of <b>NEW');
    await shows(site.page.locator('.figures'), `stack ${arrival.to.stack}, tier 1`);
    await shows(caption(), `Place <b>NEW from the truck to stack ${arrival.to.stack}, tier 1`);
    expect(await containersIn(site.page)).toContain('<b>NEW: on the truck · stays');
    await site.page.keyboard.press('End');
    await shows(caption(), 'Done, after 1 move');
    expect(await containersIn(site.page)).toContain(
      `<b>NEW: stack ${arrival.to.stack}, tier 1 · stays`,
    );
    await shows(field(site.page, 'Reasons'), arrival.reason);
    await expectAccessible(site.page);
    await site.open(`/plans/${departure.id}`);
    await site.page.locator('svg.bay').waitFor();
    await shows(site.page.locator('.note.warn'), 'It has been given up');
  });

  test('ground is held as it is at the time of the move', async () => {
    await site.openPlan(MIXED_BLOCK);
    await openBay('A-01');
    expect(await held()).toEqual([]);
    await openBay('A-05');
    expect(await held()).toEqual(['Held by FORTY of bay A-06']);
    await openBay('A-03');
    expect(await held()).toEqual(['Held by FORTY of bay A-02']);
  });

  test('skipped containers are listed with their reasons, and stay in the drawing', async () => {
    const { page } = site;
    const { plan } = await site.openPlan(MIXED_BLOCK);
    const reasonOf = (id) =>
      plan.skipped
        .find(({ container }) => container === id)
        .reason.replace(' (untrustedStacks)', '');
    expect((await cellsOf(field(page, 'Skipped'))).sort()).toEqual([
      ['<b>GONE</b>', '', reasonOf('<b>GONE</b>')],
      ['LOST', 'A-01', reasonOf('LOST')],
    ]);
    await page.getByRole('link', { name: 'A-01' }).click();
    await shows(caption(), 'Retrieve FIRST');
    expect(await containersIn(page)).toEqual(
      expect.arrayContaining([
        `LOST: stack 3, tier 1 · stays · 20 ft · untrusted stack · skipped: ${reasonOf('LOST')}`,
        'U3: stack 3, tier 3 · stays · 20 ft · untrusted stack',
      ]),
    );
    expect(await page.locator('svg.bay .rule').allTextContents()).toEqual(['', '', 'untrusted']);
    expect(await heightOf('.box:has-text("U3")')).toBeGreaterThan(await heightOf('.trolley'));
  });

  test("the schedule shows a move between bays as work in both, with the crane's trip between", async () => {
    await site.openPlan(MIXED_BLOCK);
    const path = await site.page.locator('.schedule .work').getAttribute('d');
    const bars = [...path.matchAll(/M(\S+) (\S+?)H([^M]+)/g)].map((bar) =>
      bar.slice(1).map(Number),
    );
    const [[, liftedAt, leaves], [arrives, landedAt]] = bars;
    expect(bars).toHaveLength(4);
    expect(arrives).toBeGreaterThan(leaves);
    expect(landedAt).toBeLessThan(liftedAt);
  });

  test('one bay is compared on the ground that its block leaves it, without what was skipped', async () => {
    const { page } = site;
    await site.openPlan(MIXED_BLOCK);
    await page.getByRole('link', { name: 'Compare methods' }).click();
    await field(page, 'Compare on').selectOption('A-01');
    const [response] = await Promise.all([
      page.waitForResponse(/v1\/comparisons$/),
      button(page, 'Compare').click(),
    ]);
    const [{ bays }] = response.request().postDataJSON().problems;
    const leaving = bays.flatMap(({ stacks }) => stacks.flat()).filter(({ priority }) => priority);
    expect([response.status(), bays.length]).toEqual([202, 5]);
    expect(leaving.map(({ id }) => id)).toEqual(['FIRST']);
  });

  test('a warning about the options comes along to the plan', async () => {
    const { page } = site;
    const problem = { bays: [{ maxTiers: 1, stacks: [[1]] }], rules: { maxHeavyOverLightKg: 0 } };
    await site.open();
    await field(page, 'Problem file').check();
    await field(page, 'Problem').setInputFiles(fileOf('bay.json', JSON.stringify(problem)));
    await button(page, 'Make the plan').click();
    await shows(page.locator('.note.warn'), /1 warning about the options.*maxHeavyOverLightKg/);
  });

  test('the form sends the options for a real yard, and the plan says how the files were read', async () => {
    const { page } = site;
    await site.open();
    await field(page, 'Inventory and load list').check();
    await field(page, 'Inventory').setInputFiles(
      fileOf('yard.csv', 'Container,Block,Bay,Row,Tier,<i>Owner</i>\nHERE,A,1,1,1,X\n'),
    );
    await field(page, 'Load list').setInputFiles(
      fileOf('ship.csv', 'Container,Sequence\nHERE,1\nAWAY,2\n'),
    );
    await field(page, 'Partial plan').selectOption('true');
    await field(page, 'Relocate within').selectOption('block');
    await field(page, 'Bay numbering').selectOption('odd-even');
    await button(page, 'Make the plan').click();

    const { id } = await jobShownIn(site);
    const problem = (await site.api.get(`/v1/plans/${id}/problem`)).body;
    expect(problem).toMatchObject({ partial: true, relocateWithin: 'block' });
    expect(problem.bayNumbering ?? problem.bays[0].bayNumbering).toBe('odd-even');
    await shows(page.locator('.note', { hasText: 'How the files were read' }), '<i>Owner</i>');
    await page.reload();
    await shows(page.locator('.note', { hasText: 'How the files were read' }), '<i>Owner</i>');
    await eventually(async () =>
      expect((await cellsOf(field(page, 'Skipped')))[0][0]).toBe('AWAY'),
    );
  });
});
