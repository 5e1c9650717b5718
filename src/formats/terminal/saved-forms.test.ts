import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { example } from '../../../test/support/api';
import { refusalOf } from '../../../test/support/refusal';
import { EXAMPLE_FILES, EXAMPLE_OPTIONS, rowsOf } from '../../../test/support/terminal';
import { packed, workbookOf, workbookParts } from '../../../test/support/workbook';
import { importProblem, importYard, YardplanError } from '../..';
import { isTerminalExport } from './import-problem';

const baysIn = async (files, options = {}) =>
  (await importYard({ ...EXAMPLE_FILES, ...files }, { ...EXAMPLE_OPTIONS, ...options })).bays;
const eachCell = (rows, change) => rows.map((cells) => cells.map(change));
const withRemark = (rows, remark) => rows.map((cells, row) => [row ? remark : 'Remark', ...cells]);
const withNumbers = (rows) => eachCell(rows, (text) => (/^[\d.]+$/.test(text) ? +text : text));

const SAVED_FORMS = {
  semicolons: (rows) => stringify(rows, { delimiter: ';' }),
  'bars and old Mac line ends': (rows) =>
    stringify(rows, { delimiter: '|', record_delimiter: '\r' }),
  'tabs and empty cells': (rows) => stringify(withRemark(rows, ''), { delimiter: '\t' }),
  'a mark, quotes and CRLF': (rows) =>
    stringify(rows, { bom: true, quoted: true, record_delimiter: 'windows' }),
  'UTF-16': (rows) => Buffer.from(stringify(rows, { bom: true, delimiter: '\t' }), 'utf16le'),
  'a code page': (rows) => Buffer.from(stringify(withRemark(rows, 'Köln')), 'latin1'),
  'a mark and a stray byte': (rows) =>
    Buffer.from(`\xef\xbb\xbf${stringify(rows.map((cells) => [...cells, 'é']))}`, 'latin1'),
  'title rows': (rows) => `sep=,\n[Yard "B"]\n"Two\nlines"\nContainer,35\n,,\n${stringify(rows)}`,
  'empty rows': (rows) =>
    `${stringify(rows).replaceAll('\n', '\n\n \n')}${',,\n'.repeat(200_000)}\x1a`,
  'spaces round the cells': (rows) => stringify(rows, { quoted: true }).replaceAll(',', ' , '),
  'lower case': (rows) => stringify(rows).toLowerCase(),
  'invisible characters': (rows) => stringify(eachCell(rows, (text) => `\u200b${text}\u00a0\0`)),
  'a separator after each row': (rows) =>
    stringify(rows.map((cells, row) => (row ? [...cells, ''] : cells))),
  'reversed rows and columns': ([header, ...rows]) =>
    stringify([header, ...rows.reverse()].map((cells) => cells.reverse())),
  'units, a second header and a total': ([header, ...rows]) =>
    stringify([
      header,
      header.map((_, column) => (column === 3 ? 'kg' : '')),
      ...rows,
      header,
      ['Total', 35],
    ]),
  'line breaks in a remark': (rows) => stringify(withRemark(rows, 'a "b"\nc')),
  'decimal commas': (rows) =>
    stringify(
      eachCell(rows, (text) => text.replace(/^\d{2,}$/, '$&,00')),
      { delimiter: ';' },
    ),
  'a workbook': (rows) => workbookOf({ Units: withNumbers(rows) }),
  'a workbook with notes first': (rows) =>
    workbookOf({ Notes: [['Read me']], Units: [['Yard'], [], ...withRemark(rows, '')] }),
};

describe.each(['inventory', 'loadList'])('the %s', (file) => {
  test.each(Object.keys(SAVED_FORMS))('reads the same with %s', async (form) => {
    const content = Buffer.from(SAVED_FORMS[form](rowsOf(EXAMPLE_FILES[file])));
    expect(await baysIn({ [file]: content })).toStrictEqual(await baysIn({}));
    expect(isTerminalExport(content)).toBe(true);
  });
});

test('other formats are no exports, and a table with unusual titles is one', () => {
  const others = ['bay.json', 'block.json', 'firmino.txt', 'caserta.dat', 'lee-lee.txt'].map(
    example,
  );
  const recognized = (text) => isTerminalExport(Buffer.from(text));
  expect(
    [...others, ...others.map((text) => text.replaceAll(' ', '\t')), ''].filter(recognized),
  ).toEqual([]);
  expect(recognized('Box;Slot\nX;A.1.1.1')).toBe(true);
});

test('a name in an unknown code page is not guessed', async () => {
  const inventory = Buffer.from(EXAMPLE_FILES.inventory.replace(',B-', ',Ø-'), 'latin1');
  expect(await refusalOf(() => baysIn({ inventory }))).toMatch(/Row 2 .*Save the file as UTF-8/);
});

describe('a workbook', () => {
  const sheets = {
    Units: withNumbers(rowsOf(EXAMPLE_FILES.inventory)),
    List: withNumbers(rowsOf(EXAMPLE_FILES.loadList)),
  };
  const edited = (change) => {
    const parts = workbookParts(sheets);
    const path = 'xl/worksheets/sheet1.xml';
    return packed({ ...parts, [path]: change(parts[path]) });
  };
  const firstWeight = /<c r="D2">.*?<\/c>/;

  test('may hold both files, but of two inventories one must be chosen', async () => {
    const both = workbookOf(sheets);
    expect(await baysIn({ inventory: both, loadList: both })).toStrictEqual(await baysIn({}));
    const inventory = workbookOf({ Old: sheets.Units.slice(0, 2), Units: sheets.Units });
    expect(await refusalOf(() => baysIn({ inventory }))).toContain('sheet "Old" or "Units"');
    expect(await baysIn({ inventory }, { sheet: 'units' })).toStrictEqual(await baysIn({}));
  });

  test('may have a sheet that is only a chart', async () => {
    const parts = workbookParts({ Chart: [], Units: sheets.Units });
    const path = 'xl/_rels/workbook.xml.rels';
    const inventory = packed({
      ...parts,
      [path]: parts[path].replace('/worksheet"', '/chartsheet"'),
    });
    expect(await baysIn({ inventory })).toStrictEqual(await baysIn({}));
  });

  test.each([
    ['no addresses', (xml) => xml.replace(/ r="\w+"/g, '')],
    ['a prefix on each tag', (xml) => xml.replace(/<(\/?)/g, '<$1x:')],
    ['character data', (xml) => xml.replace(/<v>(\d+)/g, '<v><![CDATA[$1]]>')],
    ['formulas', (xml) => xml.replace('<c r="D2">', '$&<f>1+1</f>')],
    [
      'a style on the last cell',
      (xml) => xml.replace('</sheetData>', '<row r="1048576"><c r="XFD1048576" s="1"/></row>$&'),
    ],
  ])('reads the same with %s', async (_name, change) => {
    expect(await baysIn({ inventory: edited(change) })).toStrictEqual(await baysIn({}));
  });

  test.each([
    ['"#N/A"', () => edited((xml) => xml.replace(firstWeight, '<c r="D2" t="e"><v>#N/A</v></c>'))],
    [
      '"#UNCOMPUTED!"',
      () => edited((xml) => xml.replace(firstWeight, '<c r="D2"><f>1+1</f><v/></c>')),
    ],
  ])('does not take %s for a weight', async (text, inventory) => {
    const { warnings } = await importYard({ inventory: inventory() }, EXAMPLE_OPTIONS);
    expect(warnings).toEqual([
      { file: 'inventory', row: 2, message: expect.stringMatching(`${text}.* is untrusted`) },
    ]);
  });

  test.each([
    ['not a sound xlsx', () => workbookOf(sheets).subarray(0, 1500)],
    ['not a sound xlsx', () => packed({ 'content.xml': '<a/>' })],
    ['old xls workbook', () => Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ])('is refused for %s', async (cause, inventory) => {
    expect(await refusalOf(() => baysIn({ inventory: inventory() }))).toContain(cause);
  });
});

describe('any damage is read or refused with a cause', () => {
  const insertion = fc.oneof(
    fc.string({ maxLength: 3, unit: 'binary' }),
    fc.constantFrom(...'\n",;-0{}<>', '99999999999', '{tier}', '{bay:0}', '__proto__'),
  );
  const damaged = (text) =>
    fc
      .array(fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(12), insertion), {
        minLength: 1,
        maxLength: 3,
      })
      .map((edits) =>
        edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text),
      );
  const parts = workbookParts({ Units: withNumbers(rowsOf(EXAMPLE_FILES.inventory)) });
  const archive = packed(parts).toString('latin1');

  test.each([
    ['the inventory', damaged(EXAMPLE_FILES.inventory).map((inventory) => [{ inventory }])],
    ['the load list', damaged(EXAMPLE_FILES.loadList).map((loadList) => [{ loadList }])],
    [
      'the position format',
      damaged(EXAMPLE_OPTIONS.positionFormat).map((positionFormat) => [{}, { positionFormat }]),
    ],
    [
      'the column mapping',
      damaged('container=Container No.,type=Type ISO').map((columns) => [{}, { columns }]),
    ],
    ['random bytes', fc.uint8Array().map((inventory) => [{ inventory }])],
    [
      "a workbook's archive",
      damaged(archive).map((text) => [{ inventory: Buffer.from(text, 'latin1') }]),
    ],
    [
      "a workbook's XML",
      fc
        .constantFrom(...Object.keys(parts).slice(2))
        .chain((path) =>
          damaged(parts[path]).map((xml) => [{ inventory: packed({ ...parts, [path]: xml }) }]),
        ),
    ],
  ])('in %s', async (_name, cases) => {
    const check = async ([changed, options]) => {
      const files = { ...EXAMPLE_FILES, ...changed };
      isTerminalExport(Buffer.from(files.inventory));
      await importProblem(files, { ...EXAMPLE_OPTIONS, ...options }).then(
        ({ problem }) => expect(problem.bays).not.toHaveLength(0),
        (error) => expect(error).toBeInstanceOf(YardplanError),
      );
    };
    await fc.assert(fc.asyncProperty(cases, check), { numRuns: 200 });
  });
});
