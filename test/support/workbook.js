const { strToU8, zipSync } = require('fflate');

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/**
 * The files in an xlsx workbook, with shared strings as Excel writes them. Each sheet is rows of
 * up to 26 texts and numbers, or else the XML of its rows.
 */
function workbookParts(sheets) {
  const strings = new Map();
  const cellXml = (value, address) => {
    if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
    if (value === '') return '';
    if (!strings.has(value)) strings.set(value, strings.size);
    return `<c r="${address}" t="s"><v>${strings.get(value)}</v></c>`;
  };
  const rowXml = (cells, index) => {
    const addressOf = (column) => String.fromCharCode(65 + column) + (index + 1);
    const xml = cells.map((value, column) => cellXml(value, addressOf(column)));
    return `<row r="${index + 1}">${xml.join('')}</row>`;
  };
  const names = Object.keys(sheets);
  const each = (xmlOf) => names.map((name, index) => xmlOf(index + 1, name)).join('');
  const worksheets = Object.values(sheets).map((rows, index) => [
    `xl/worksheets/sheet${index + 1}.xml`,
    `<worksheet xmlns="${MAIN}"><sheetData>${typeof rows === 'string' ? rows : rows.map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  const relationship = (id, type, target) =>
    `<Relationship Id="${id}" Type="${OFFICE}/${type}" Target="${target}"/>`;
  const relationships = (xml) =>
    `<Relationships xmlns="${PACKAGE}/relationships">${xml}</Relationships>`;
  const override = (path, type) =>
    `<Override PartName="/xl/${path}.xml" ContentType="${TYPE}.${type}+xml"/>`;

  return {
    '[Content_Types].xml':
      `<Types xmlns="${PACKAGE}/content-types">` +
      `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
      `${override('workbook', 'sheet.main')}${override('sharedStrings', 'sharedStrings')}` +
      `${each((id) => override(`worksheets/sheet${id}`, 'worksheet'))}</Types>`,
    '_rels/.rels': relationships(relationship('w', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml':
      `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><sheets>` +
      `${each((id, name) => `<sheet name="${name}" sheetId="${id}" r:id="rId${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(
      each((id) => relationship(`rId${id}`, 'worksheet', `worksheets/sheet${id}.xml`)) +
        relationship('s', 'sharedStrings', 'sharedStrings.xml'),
    ),
    ...Object.fromEntries(worksheets),
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${[...strings.keys()].map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
  };
}

function packed(parts) {
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1, mtime: '2020-01-01' }));
}

const workbookOf = (sheets) => packed(workbookParts(sheets));

module.exports = { packed, workbookOf, workbookParts };
