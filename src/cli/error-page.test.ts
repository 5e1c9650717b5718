import { errorPage } from './error-page';

const errorsOf = (count, messageAt, file = 'inventory') =>
  Array.from({ length: count }, (_, at) => ({ file, row: at + 2, message: messageAt(at) }));

test('many errors of a kind become one line, and a few stay as they are', () => {
  const errors = [
    ...errorsOf(5000, (at) => `"C${at}" floats: it is at tier ${at % 5}.`),
    ...errorsOf(2, (at) => `"L${at}" is not in the inventory.`, 'load-list'),
  ];
  expect(errorPage(errors)).toEqual([
    'The import has 5,002 errors.',
    expect.stringMatching(/^Row 2 of the inventory: "C0" floats.* 4,999 more rows: 3, 4, 5/),
    'Row 2 of the load list: "L0" is not in the inventory.',
    'Row 3 of the load list: "L1" is not in the inventory.',
  ]);
});

test('errors that are all unlike still fit a page', () => {
  const lines = errorPage(errorsOf(100, (at) => 'x'.repeat(at + 1)));
  expect(lines).toHaveLength(32);
  expect(lines.at(-1)).toBe('And 70 more lines. "solve --json" lists every error.');
});
