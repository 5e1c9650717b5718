import { encode } from 'iconv-lite';
import { refusalOf } from '../../../test/support/refusal';
import { containing, layoutOf, warningsOf } from '../../../test/support/terminal';
import { importYard } from '../..';

const SIZE = { stacks: 2, maxTiers: 2 };

/** One container in a bay of its own for each of `cells`. */
async function withColumns(titles, cells, options = {}) {
  const rows = cells.map((text, index) => `C${index};${4 * index + 1};1;1;${text}`);
  const inventory = [`container;bay;stack;tier;${titles}`, ...rows].join('\n');
  const yard = await importYard({ inventory }, { ...SIZE, ...options });
  return { containers: yard.bays.flatMap(({ stacks }) => stacks[0]), warnings: warningsOf(yard) };
}

test.each([
  ['utf8', 'Cntr Nbr;Yard Block;Bay No.;Row No.;Level'],
  ['utf8', 'EQ_NBR;BLOCK_NAME;SLOT_NO;ROW_ID;TIER_ID'],
  ['utf8', '箱号(Container No);箱区 Block;贝位;排;层'],
  ['utf8', 'Số Container;Block;Bay;Hàng;Tầng'],
  ['utf16le', '箱号;箱区;贝;列;层'],
  ['gbk', '集装箱号;箱区;贝位;排号;层高'],
  ['big5', '櫃號;區塊;貝位;排;層'],
  ['big5', '櫃號;區;貝;排;層'],
  ['cp866', 'Контейнер;Блок;Секция;Ряд;Ярус'],
  ['cp857', 'Konteyner;Blok;Bay;Sıra;Kat'],
  ['cp850', 'Contenedor;Bloque;Bahía;Fila;Nivel'],
  ['cp949', '컨테이너 번호;블록;베이;열;단'],
  ['shift_jis', 'コンテナ番号;ブロック;ベイ;ロウ;段'],
  ['cp1251', 'Номер контейнера;Блок;Bay;Ряд;Ярус'],
  ['cp1252', 'Containernummer;Block;Bay;Reihe;Lage'],
  ['cp1252', 'Nº de contenedor;Bloque;Bahía;Fila;Altura'],
  ['cp1252', 'Contêiner;Bloco;Baia;Fileira;Nível'],
  ['cp1254', 'KONTEYNER NO;BLOK;BAY;SIRA;KAT'],
])('reads %s titles such as %s', async (encoding, titles) => {
  const { bays } = await importYard({ inventory: encode(`${titles}\nX;A;3;2;1`, encoding) }, SIZE);
  expect(layoutOf(bays)).toEqual({ 'A-03': [[], ['X']] });
});

describe('a code page', () => {
  const blockIn = async (text, encoding, options) =>
    (await importYard({ inventory: encode(text, encoding) }, options)).bays[0].block;
  const plain = 'container,block,bay,stack,tier\nX,똠,1,1,1';

  test('is told by a title that the user gives', async () => {
    const text = plain.replace('container', '상자');
    expect(await blockIn(text, 'cp949', { columns: 'container=상자' })).toBe('똠');
  });

  test('must be named if the titles do not tell it', async () => {
    expect(await refusalOf(() => blockIn(plain, 'cp949'))).toContain('set the encoding option');
    expect(await blockIn(plain, 'cp949', { encoding: 'cp949' })).toBe('똠');
  });

  test('must be named if the titles fit several that differ', async () => {
    const text = 'Contenedor,Bloque,Bahía,Fila,Nivel\nX,Ñ,1,1,1';
    expect(await refusalOf(() => blockIn(text, 'cp1252'))).toContain('set the encoding option');
  });

  test('does not apply to a file in Unicode', async () => {
    expect(await blockIn(plain, 'utf8', { profile: { encoding: 'gbk' } })).toBe('똠');
  });

  test('that does not exist is refused', async () => {
    expect(await refusalOf(() => blockIn(plain, 'utf8', { encoding: 'morse' }))).toContain('morse');
  });
});

test.each([
  ['Gross Wt (Tons)', '23.9', { weightKg: 23_900 }],
  ['VGM', '23900', { weightKg: 23_900 }],
  ['毛重(吨)', '23.9', { weightKg: 23_900 }],
  ['중량(톤)', '23.9', { weightKg: 23_900 }],
  ['Size;Type', '40;R1', { lengthFt: 40, reefer: true }],
  ['Gewicht in t', '23,9', { weightKg: 23_900 }],
  ['VGM;Weight', '23900;9000', { weightKg: 9000 }],
  ['IMO', 'Class 3', { hazardClass: '3' }],
  ['SzTp', '40HR', { lengthFt: 40, reefer: true }],
  ['Size;Type', '40;RF', { lengthFt: 40, reefer: true }],
  ['Size', '4532', { lengthFt: 40, reefer: true }],
  ['Size', '22', { lengthFt: 20 }],
])('%s of %s gives %j', async (titles, cells, fields) => {
  expect(await withColumns(titles, [cells])).toEqual({
    containers: [{ id: 'C0', priority: null, ...fields }],
    warnings: [],
  });
});

test.each([
  ['Hazardous', ['Y', 'N', 'N'], 'is passed over, since "Y" cannot be read'],
  ['Type', ['Import', 'Export'], 'is passed over, since "Import" cannot be read'],
  ['Prioridad', ['Alta', 'Baja'], 'is passed over, since "Alta" cannot be read'],
  ['Status', ['Loaded', 'Empty'], 'does not say whether a unit is in the yard'],
  ['Cargo Weight', ['9000'], 'no other gives the weight'],
  ['T-State', ['Limbo'], 'The state "Limbo" is unknown'],
  ['Type ISO', ['MAFI'], 'The type "MAFI" is unknown'],
])('%s of %j gives nothing but a warning', async (title, cells, warning) => {
  expect(await withColumns(title, cells)).toEqual({
    containers: cells.map((_, index) => ({ id: `C${index}`, priority: null })),
    warnings: containing(warning),
  });
});

test.each([
  'Gated Out',
  'gate-out',
  'DELIVERED',
  'S70_DEPARTED',
  'NOT_IN_YARD',
  'On Vessel',
  '已出场',
])('a unit that is %s is not in the yard', async (state) => {
  const { containers } = await withColumns('Status', ['In Yard', state]);
  expect(containers.map(({ id }) => id)).toEqual(['C0']);
});

test.each([
  ['a second column', 'Status;Yard Status', ['Full;IN', 'Full;OUT'], '"Status" is passed over'],
  ['a column beside an empty one', 'State;Status', [';IN', ';OUT'], 'since it is empty'],
  [
    'states among those of the cargo',
    'Status',
    ['Loaded', 'Gate Out', 'Empty'],
    '"Loaded", "Empty" are taken to be in the yard',
  ],
])('a unit that has left is told by %s', async (_name, titles, cells, warning) => {
  const { containers, warnings } = await withColumns(titles, cells);
  expect(containers.map(({ id }) => id)).toEqual(['C0', 'C2'].slice(0, cells.length - 1));
  expect(warnings).toEqual(containing(warning, '"C1" is not in the yard'));
});

test('a length in metres is not taken for a type code', async () => {
  const { containers, warnings } = await withColumns('Length', ['12.19', '40', '40']);
  expect(containers[0]).toEqual({ id: 'C0', priority: null });
  expect(warnings).toEqual(containing('"Length" is "12.19", but must be in feet'));
});

describe('a block with its separator in its name', () => {
  const read = (positions, options = {}) =>
    importYard(
      {
        inventory: ['container,position', ...positions.map((at, row) => `C${row},${at}`)].join(
          '\n',
        ),
      },
      { ...SIZE, positionFormat: '{block}-{bay}-{stack}-{tier}', ...options },
    );

  test('is told from a vessel, and warned of if it ends in a number', async () => {
    const yard = await read(['R-B2-1-1-1', 'CY-1-1-1-1', 'V-AURORA-12-04-82']);
    expect(yard.bays.map(({ block }) => block)).toEqual(['CY-1', 'R-B2']);
    expect(warningsOf(yard)).toEqual(containing('taken to be "CY-1"', 'is not in the yard'));
  });

  test('may end in a dot and a number, with one warning', async () => {
    const positionFormat = '{block}.{bay}.{stack}.{tier}';
    const yard = await read(['A.1.1.1', 'S.1.5.1.1', 'S.1.5.1.2'], { positionFormat });
    expect(layoutOf(yard.bays)['S.1-05']).toEqual([['C1', 'C2'], []]);
    expect(warningsOf(yard)).toEqual(containing('taken to be "S.1"'));
  });

  test('must be named if it could be a position with a part too many', async () => {
    const positions = ['A-1-1-1', 'A-2-1-1-1'];
    expect(await refusalOf(() => read(positions))).toContain('If its block is "A-2", name that');
    expect((await read(positions, { blocks: 'A,A-2' })).bays).toHaveLength(2);
  });
});
