import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { LocalServices } from '../scripts/lib/local-services';
import { importProblem } from '../src';
import { examplePath } from './support/api';
import { OVERSIZED_INPUTS } from './support/oversized-inputs';
import { EXAMPLE_FILES, EXAMPLE_OPTIONS, rowsOf } from './support/terminal';
import { linesOf } from './support/json-lines';
import { workbookOf } from './support/workbook';

let services;
beforeAll(() => (services = new LocalServices()));
afterAll(() => services.close());

const yardplan = (args, input) => services.run(args, { input });
const saved = (name, content) => {
  writeFileSync(join(services.folder, name), content);
  return name;
};

const inventory = examplePath('inventory.csv');
const LAYOUT = [
  '--position-format',
  EXAMPLE_OPTIONS.positionFormat,
  '--stacks',
  '6',
  '--max-tiers',
  '5',
];
const FLAGS = [...LAYOUT, '--load-list', examplePath('load-list.csv')];
const QUICK = ['--work-limit', '1000'];
const listed = rowsOf(EXAMPLE_FILES.loadList)
  .slice(1)
  .map(([, id]) => id);
const retrievedIn = ({ moves }) => moves.filter(({ to }) => !to).map(({ container }) => container);
const withTruck = `${EXAMPLE_FILES.inventory}CSQU3054383,T-17,22G1,9000,N,\n`;

test('import prints the problem, with its warnings apart', async () => {
  const rules = { maxHeightStep: 4 };
  const result = await yardplan(
    ['import', '-', ...FLAGS, '--rules', JSON.stringify(rules)],
    withTruck,
  );
  const { problem } = await importProblem(EXAMPLE_FILES, EXAMPLE_OPTIONS);
  expect(linesOf(result)).toEqual([{ ...problem, rules }]);
  expect(result.status).toBe(0);
  expect(result.stderr).toMatch(
    /^-: Inventory: 35 containers(.*\n){5}-: warning: Row 37 of the inventory: "CSQU3054383" is not in the yard.*\n$/,
  );
});

test('every faulty row gets a line, or a place in the JSON error', async () => {
  const floating = Array.from({ length: 12 }, (_, bay) => `C${bay},B-${bay}-1-2`);
  const file = saved('floating.csv', ['container,position', ...floating].join('\n'));
  const { status, stdout, stderr } = await yardplan(['import', file, ...LAYOUT]);
  expect([status, stdout, stderr.match(/^ {2}Row \d+ .* floats/gm).length]).toEqual([1, '', 12]);
  const [{ error }] = linesOf(await yardplan(['solve', '--json', file, ...LAYOUT]));
  expect(error.rows).toHaveLength(12);
});

test('solve tells inventories by content, and evaluate replays its plan', async () => {
  const book = saved('export.dat', workbookOf({ Units: rowsOf(withTruck) }));
  const lines = linesOf(await yardplan(['solve', '--json', inventory, book, ...FLAGS, ...QUICK]));
  expect(lines.map(({ plan }) => retrievedIn(plan))).toEqual([listed, listed]);
  expect(lines.map(({ warnings }) => warnings?.length)).toEqual([undefined, 1]);

  const { status, stdout } = await yardplan(
    ['evaluate', inventory, '-', ...FLAGS],
    JSON.stringify(lines[0]),
  );
  const [id, position] = rowsOf(EXAMPLE_FILES.inventory).find(([id]) => id === listed[0]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`retrieve +${id} +\\S+ +${position} +truck`));
});

test('submit plans an inventory through a server', async () => {
  const { url } = await services.server();
  const result = await yardplan([
    'submit',
    '--server',
    url,
    '--json',
    inventory,
    ...FLAGS,
    ...QUICK,
  ]);
  const [{ plan }] = linesOf(result);
  expect(retrievedIn(plan)).toEqual(listed);
  expect(plan.moves[0].from.name).toMatch(/^B-\d\d-\d\d-\d$/);
});

test('a formula in an export stays text in the work list', async () => {
  const rows = ['=1+1,-A,1,1,2,', '@SUM(1),-A,1,1,1,1', '+X,-A,1,2,1,'];
  const { stdout } = await yardplan(
    [
      'solve',
      '-',
      '--csv',
      '--stacks',
      '2',
      '--columns',
      'container=Box',
      '--columns',
      'priority=Turn',
    ],
    ['Box,block,bay,stack,tier,Turn', ...rows].join('\n'),
  );
  expect(parse(stdout, { bom: true, columns: true })).toMatchObject([
    { block: "'-A", container: "'=1+1", from_position: "'-A-01-01-2", to_position: "'-A-01-02-2" },
    { bay: "'-A-01", container: "'@SUM(1)", from_position: "'-A-01-01-1", to_position: '' },
  ]);
});

test.each([
  [
    ['solve', examplePath('bay.json'), '--stacks', '6'],
    1,
    "--stacks is for a terminal's inventory",
  ],
  [['solve', inventory, ...LAYOUT], 1, 'Give a load list'],
  [['solve', inventory, '--position-format', '{bay}'], 2, 'has no {stack}'],
  [['import', inventory, '--columns', 'Box'], 2, 'must be like "container=Box'],
  [['solve', inventory, '--rules', '{"heightStep":1}'], 2, 'unknown field "heightStep"'],
])('%j is refused', async (args, status, message) => {
  expect(await yardplan(args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

// The benchmark of importing runs the slower ones too.
test('oversized, nested and highly compressed input is refused within a 512 MB heap', async () => {
  const expected = {
    'CSV of empty lines': 'over 150,000 rows',
    'CSV of one endless row': 'over 3,000,000 cells',
    'CSV of very many bays': 'over 10,000 bays',
    'workbook that understates its size': 'over 64 MB when unpacked',
    'workbook with a cell in the far corner': 'over 150,000 rows',
    'workbook with a wide and a low cell': 'over 3,000,000 cells',
    'workbook nested deeply': 'nested too deeply',
    'workbook that restarts its sheet': 'has its cells twice',
    'workbook with entities that expand': 'XML is malformed',
    'JSON nested deeply': 'nests deeper',
    'JSON of very many closed stacks': 'at most 64 items',
    'Caserta file of very many stacks': 'one stack more',
  };
  const files = Object.keys(expected).map((name) => saved(name, OVERSIZED_INPUTS[name]()));
  const result = await services.run(['solve', '--json', '--threads', '1', ...files], {
    settings: { NODE_OPTIONS: '--max-old-space-size=512' },
  });
  expect(linesOf(result).map(({ error }) => error)).toEqual(
    Object.values(expected).map((cause) => ({
      code: expect.stringMatching(/^(too-large|invalid-input)$/),
      message: expect.stringContaining(cause),
    })),
  );
});
