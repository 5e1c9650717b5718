import { doubtAbout, normalizeContainerNumber } from './container-number';

test.each(['csqu3054383', ' CSQU 305438-3 ', 'CSQU\u00a0305438\u20133', 'ＣＳＱＵ３０５４３８３'])(
  '%j is CSQU3054383',
  (text) => expect(normalizeContainerNumber(text)).toBe('CSQU3054383'),
);

test('checks the digit as ISO 6346 does, with a remainder of 10 as 0', () => {
  expect(doubtAbout('CSQU3054383')).toBeUndefined();
  expect(doubtAbout('AAAU0000060')).toBeUndefined();
  expect(doubtAbout('CSQU3054384')).toBe('has the check digit 4, but ISO 6346 gives 3');
  expect(doubtAbout('BOX1')).toContain('not an ISO 6346 number');
});
