import { readTypeCode } from './type-codes';

const each = (lengthFt, reefer, codes) => codes.split(', ').map((code) => [code, lengthFt, reefer]);

test.each([
  ...each(20, false, "22G1, 2200, 2210, 22T6, GP20, 20DC, 20'GP, 20 ft dry, 20-DV, TK20, D20, D2"),
  ...each(20, true, '22R1, 2232, 2230, 20RF, RF20, 20RE, R20, 20 Reefer'),
  ...each(40, false, "45G1, 45GP, 4500, 4310, 4EG1, HC40, 40HQ, 40'HC, 40 High Cube, 40 DRY 9'6"),
  ...each(40, false, '40OT, 40FR, PF40, 40NOR, 40H, D5'),
  ...each(40, true, '45R1, 45RT, 4532, 4332, 40HR, HR40, 40RH, 40RQ, 40HCRF, 40 HC Reefer, R5'),
  ...each(40, true, '40RFHC, 40 RHC, 40HREF, 4532.0, 40尺冷藏'),
  ...each(40, false, '40尺高箱, 4500.0'),
  ...each(45, false, "L5G1, LEG1, L500, 9500, 45HC, HC45, GP45, 45'GP, 45FT DRY"),
  ...each(45, true, 'L5R1, 9532, RH45'),
  ...each(40, undefined, '40, 40ft, 40ZZ, ZZ40'),
  ...each(undefined, true, 'RF, Reefer, R1'),
  ...each(undefined, false, 'HC, BULK, G1'),
  ...each(undefined, undefined, 'MAFI, GX21, 9999, 4XYZ, 7, 12.19'),
])('%s is %s ft, reefer %s', (code, lengthFt, reefer) => {
  const type = readTypeCode(code);
  expect([type.lengthFt, type.reefer, type.mayBe45 ?? false]).toEqual([lengthFt, reefer, false]);
});

test.each(['45DC', '45RF', '45OT'])('%s is a 40 that may be a 45', (code) => {
  expect(readTypeCode(code)).toMatchObject({ lengthFt: 40, mayBe45: true });
});
