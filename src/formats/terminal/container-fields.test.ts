import { refusalOf } from '../../../test/support/refusal';
import { baysOf } from '../../../test/support/terminal';

async function containerWith(titles, cells) {
  const [bay] = await baysOf([`container;bay;stack;tier;${titles}`, `X;1;1;1;${cells}`]);
  return bay.stacks[0][0];
}

test.each([
  ...[
    '23990',
    '23,990 ',
    '23.990',
    '23\u00a0990',
    "23'990",
    '23.990,0',
    '2.399E+04',
    '23,99 t',
  ].map((text) => ['Weight (kg)', text, { weightKg: 23_990 }]),
  ['Weight (t)', '23.990', { weightKg: 23_990 }],
  ['Gross weight lbs', '10,000', { weightKg: 4535.92 }],
  ['Weight', '0', {}],
  ['Weight', 'n/a', {}],
  ['Type ISO', '22G1', { lengthFt: 20 }],
  ['Type ISO', '45g1', { lengthFt: 40 }],
  ['Type ISO', 'L5G1', { lengthFt: 45 }],
  ['Type ISO', "45' HC", { lengthFt: 45 }],
  ['Type ISO', '45R1', { lengthFt: 40, reefer: true }],
  ['Type ISO;Reqs Power', '45R1;N', { lengthFt: 40 }],
  ['Type ISO;Size', "22G1;40'", { lengthFt: 40 }],
  ['Reqs Power;Locked', 'J;Nee', { reefer: true, locked: false }],
  ['Reqs Power;Locked', 'yes;TRUE', { reefer: true, locked: true }],
  ['IMDG', '5,1', { hazardClass: '5.1' }],
  ['IMDG', '3.0', { hazardClass: '3' }],
  ['IMDG', 'class 1.4s', { hazardClass: '1.4S' }],
  ['IMDG', 'N', {}],
  ['IMDG', 'NON-DG', {}],
])('%s of %j gives %j', async (titles, cells, fields) => {
  expect(await containerWith(titles, cells)).toStrictEqual({ id: 'X', priority: null, ...fields });
});

test.each([
  ['Weight', '23.9'],
  ['Weight', '-5000'],
  ['Weight', '#DIV/0!'],
  ['Reqs Power', 'maybe'],
  ['IMDG', '3,8'],
  ['IMDG', '3,6'],
  ['IMDG', '8, 5.1'],
  ['Length', '12192'],
])('%s of %j is refused', async (title, text) => {
  expect(await refusalOf(() => containerWith(title, text))).toContain(`"${title}" is "${text}"`);
});
