import { parseProblem, place, solve } from '../src';
import {
  inImportWords,
  inPlainWords,
  inSimulationWords,
  inYardWords,
} from '../web/parts/page-words';
import { rangeInWords, savingInWords } from '../web/simulate/saving-words';

const bay = (stacks, more) => ({ bays: [{ maxTiers: 2, stacks, ...more }] });

test.each([
  [() => solve(bay([[1], []], { untrustedStacks: [1] })), /trusted\. Check .* the records\.$/],
  [
    () => solve(bay([[1, 2]])),
    /Raise the height limit.* later\. It may help to tick “Blockers may go to other bays”\.$/,
  ],
  [() => place(bay([[], []], { reeferStacks: [] }), { id: 'N', reefer: true }), /no plugs\. Take/],
  [
    () => place(bay([[]]), { id: 'N', hazardClass: '(maxTiers)' }),
    /^“Hazard class” is "\(maxTiers\)"/,
  ],
  [async () => parseProblem({ ...bay([[]]), cranes: { count: 0 } }), /^“Cranes per block” is 0/],
])("refusal %# is put in the words of the yard's forms", async (ask, words) => {
  expect(inYardWords(await ask().catch(({ message }) => message))).toMatch(words);
});

test.each([
  [inPlainWords, 'its length needs an even bay (bayNumbering).', 'its length needs an even bay.'],
  [inPlainWords, 'the limit is 2 (rules.maxHeightStep).', 'the limit is 2.'],
  [inPlainWords, 'It is stale. POST /v1/plans/7/replan plans the rest.', 'It is stale.'],
  [inPlainWords, '"a (lengthFt)" has no lengthFt', '"a (lengthFt)" has no length'],
  [inYardWords, 'containers lists "a" twice.', 'The list has "a" twice.'],
  [inImportWords, 'If it does hold the hazardClass,', 'If it does hold the hazard class,'],
  [
    inSimulationWords,
    'or the columns option, as in "container=Box". If not, name that with the encoding option.',
    'or “Column titles”, as in "container=Box". If not, save the file as UTF-8.',
  ],
])('message %# names no option', (reword, message, words) => {
  expect(reword(message)).toBe(words);
});

test('a saving that rounds to nothing is neither more nor less', () => {
  expect([-0.04, 0, 0.06, -2].map(savingInWords)).toEqual([
    'No difference',
    'No difference',
    '0.1% less',
    '2% more',
  ]);
  expect(rangeInWords(-0.01, 3)).toBe('0 to 3% less');
  expect(rangeInWords(-2, -0.01)).toBe('2% more to 0%');
});
