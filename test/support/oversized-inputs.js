const { packed, workbookOf, workbookParts } = require('./workbook');

const MB = 1024 * 1024;
const HEADER = 'container,bay,stack,tier\n';
const SHEET = 'xl/worksheets/sheet1.xml';

const filled = (piece, megabytes) => piece.repeat(Math.floor((megabytes * MB) / piece.length));
const sheetOf = (rows) => workbookOf({ Units: rows });
const withPart = (path, xml) => packed({ ...workbookParts({ Units: [] }), [path]: xml });
const numbered = (count, pieceOf) =>
  Array.from({ length: count }, (_, at) => pieceOf(at + 1)).join('');
const problemWith = (fields) => `{"bays":[{"maxTiers":1,"stacks":[[1]]}],${fields}}`;

/** The archive states that the sheet has 100 bytes, here and in its directory. */
function understated(archive) {
  archive.writeUInt32LE(100, archive.indexOf(SHEET, archive.indexOf(`/${SHEET}`) + 2) - 8);
  archive.writeUInt32LE(100, archive.lastIndexOf(SHEET) - 22);
  return archive;
}

/** Files within the 16 MB limit that would exhaust a careless reader. Each is made when asked for. */
const OVERSIZED_INPUTS = {
  'CSV of very many rows': () => HEADER + filled('a,1,1,1\n', 15),
  'CSV of empty lines': () => `${HEADER}${filled('\r', 15)}a,1,1,1`,
  'CSV of one endless row': () => `${HEADER}a${filled(',', 15)}a`,
  'CSV of one endless cell': () => `${HEADER}"${filled('""', 15)}`,
  'CSV of rows of every length': () => HEADER + 'a,1\na,1,1,1,1,1,1,1\n'.repeat(70_000),
  'CSV of very many bays': () =>
    `block,${HEADER}${numbered(40_000, (at) => `${at},c${at},1,64,1\n`)}`,
  'CSV of very many containers': () => HEADER + numbered(140_000, (at) => `c${at},1,1,1\n`),
  'workbook that unpacks to 100 MB': () => sheetOf(filled(' ', 100)),
  'workbook that understates its size': () => understated(sheetOf(filled(' ', 100))),
  'workbook with a cell in the far corner': () =>
    sheetOf('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
  'workbook with a wide and a low cell': () =>
    sheetOf('<row r="1"><c r="XFD1"><v>1</v></c></row><row><c r="A99999"><v>1</v></c></row>'),
  'workbook of cells without addresses': () =>
    sheetOf(filled(`<row>${'<c/>'.repeat(99)}</row>`, 60)),
  'workbook of empty cells': () => sheetOf(`<row>${filled('<c r="A1"/>', 60)}</row>`),
  'workbook of error cells': () => sheetOf(`<row>${filled('<c r="A1" t="e"></c>', 60)}</row>`),
  'workbook of uncomputed formulas': () =>
    sheetOf(`<row>${filled('<c r="A1"><f/></c>', 60)}</row>`),
  'workbook nested deeply': () => sheetOf(filled('<ab>', 60)),
  'workbook with one endless tag': () => sheetOf(`<row${filled(' a="1"', 60)}>`),
  'workbook that restarts its sheet': () =>
    sheetOf(filled('</sheetData><sheetData><row r="99999"><c r="A1"><v>1</v></c></row>', 4)),
  'workbook of character data': () => sheetOf(filled(`<![CDATA[${'&'.repeat(999)}]]>`, 60)),
  'workbook with entities that expand': () =>
    withPart(SHEET, '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]><a>&c;</a>'),
  'workbook of very many strings': () =>
    withPart('xl/sharedStrings.xml', `<sst>${filled('<si><t>ab€</t></si>', 34)}</sst>`),
  'workbook of very many styles': () =>
    withPart('xl/styles.xml', `<cellXfs>${filled('<xf/>', 60)}</cellXfs>`),
  'workbook that repeats one long text': () => {
    const long = `${' '.repeat(30_000)}é`;
    return sheetOf([HEADER.trim().split(','), ...Array(100_000).fill(Array(4).fill(long))]);
  },
  'JSON nested deeply': () => filled('[', 15),
  'JSON of very many lists': () => `[${filled('[],', 15)}[]]`,
  'JSON of very many containers': () =>
    `{"bays":[{"maxTiers":1,"stacks":[[${filled('1,', 15)}1]]}]}`,
  'JSON of very many closed stacks': () =>
    `{"bays":[{"maxTiers":1,"stacks":[[1]],"closedStacks":[${filled('0,', 15)}0]}]}`,
  'JSON of many bays with many wrong names': () =>
    `{"bays":[${Array(500).fill(`{"positionNames":{"stacks":[${'0,'.repeat(1500)}0]}}`)}]}`,
  'JSON of very many crane starts': () =>
    problemWith(`"cranes":{"starts":[${'{},'.repeat(700_000)}0]}`),
  'JSON of containers with every field wrong': () => {
    const container =
      '{"id":0,"priority":"","reefer":0,"lengthFt":0,"weightKg":"","hazardClass":0,"locked":0,"a":0}';
    return `{"bays":[{"maxTiers":1,"stacks":[[${Array(50_000).fill(container)}]]}]}`;
  },
  'Firmino file of one endless stack': () => `Tiers: 4\nStack 0:${filled(' 1', 15)}`,
  'Caserta file of very many stacks': () => `3 3\n${filled('0\n', 15)}`,
  'Lee and Lee file with an endless header': () => `name${filled(' ', 15)}1`,
};

module.exports = { OVERSIZED_INPUTS };
