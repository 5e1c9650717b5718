import fc from 'fast-check';
import { refusalOf } from '../../test/support/refusal';
import { EXAMPLES } from '../../test/support/worked-examples';
import { evaluate, solve, YardplanError } from '..';
import { parseDraft, readDraft } from './read-draft';

test('takes a plan in each form that yardplan gives one', async () => {
  const plan = await solve(EXAMPLES.B);
  for (const form of [plan.moves, plan, { file: 'bay.json', plan }]) {
    expect(evaluate(EXAMPLES.B, readDraft(JSON.stringify(form)).steps).moves).toEqual(plan.moves);
  }
});

test('takes stack notation, over lines and with commas', () => {
  expect(readDraft('6>3,\r\n4\n').steps).toEqual([
    { from: { stack: 6 }, to: { stack: 3 } },
    { from: { stack: 4 }, to: null },
  ]);
});

test('any damage to a plan is replayed or refused with a cause', async () => {
  const texts = ['2>3 2>3 2 1>2 1 2 3>1 3 1 3', JSON.stringify(await solve(EXAMPLES.B))];
  const insertions = fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom('0', '99', '-', 'null'));
  const places = fc.noBias(fc.nat());
  fc.assert(
    fc.property(
      fc.constantFrom(...texts),
      places,
      fc.nat(3),
      insertions,
      (text, place, cut, put) => {
        const at = place % text.length;
        try {
          const { steps, paths } = readDraft(text.slice(0, at) + put + text.slice(at + cut));
          expect(evaluate(EXAMPLES.B, { moves: steps, paths })).toHaveProperty('legal');
        } catch (error) {
          expect(error).toBeInstanceOf(YardplanError);
        }
      },
    ),
    { numRuns: 500 },
  );
});

test.each([
  ['1 2-3', 'invalid-input: Move 2 of the plan is "2-3"'],
  [7, 'invalid-input: The plan is 7, but must be a list of moves'],
  [
    [{ from: { stack: 1 } }, { from: {} }],
    'invalid-input: Move 2 of the plan: from.stack is missing',
  ],
  [
    [{ from: { stack: 1 }, too: { stack: 2 } }],
    'invalid-input: Move 1 of the plan has the unknown field "too"',
  ],
  ['1 '.repeat(250_001), 'too-large: The plan has more moves than the limit of 250,000'],
])('bad plan %#', async (plan, message) => {
  expect(await refusalOf(() => parseDraft(plan))).toContain(message);
});
