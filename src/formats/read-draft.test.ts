import { refusalOf } from '../../test/support/refusal';
import { EXAMPLES } from '../../test/support/worked-examples';
import { evaluate, solve } from '..';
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
