import { example } from '../../test/support/api';
import { refusalOf } from '../../test/support/refusal';
import { readProblem, solve } from '..';
import { isTerminalExport } from './terminal/recognize';

const prioritiesOf = (text, overrides) => {
  const [{ maxTiers, stacks }] = readProblem(text, overrides).bays;
  return [maxTiers, stacks.map((stack) => stack.map(({ priority }) => priority))];
};
const idsOf = (text) => readProblem(text).bays[0].stacks.map((stack) => stack.map(({ id }) => id));

const GROUPS = 'GROUPS_01 1 3 3 5 3\n1 1 2 1 1 2 2\n1 2 2 2 2 1 1\n1 3 1 3 3\n';
const UNUSED_WINDOW = 'GROUPS_02 1 3 3 3 4\n1 1 2 1 1 4 4\n1 2 1 2 2\n1 3 0\n';
const THREE_NUMBERS = '3 4 6\n2 1 5\n2 4 2\n2 3 6\n';

test.each([
  ['shared time windows', GROUPS, 3, [[1, 2], [2, 1], [3]]],
  ['an unused time window', UNUSED_WINDOW, 3, [[1, 4], [2], []]],
  ['windows both shared and unused', 'T 1 2 3 3 5\n1 1 2 2 2 5 5\n1 2 1 2 2', 3, [[2, 5], [2]]],
  [
    'three numbers in the header',
    THREE_NUMBERS,
    4,
    [
      [1, 5],
      [4, 2],
      [3, 6],
    ],
  ],
  ['three numbers, ties and an empty stack', '3 2 3\n2 1 2\n0\n1 1', 2, [[1, 2], [], [1]]],
  [
    'Width, Height, and stacks from 1',
    'Width : 2\nHeight : 3\nContainers : 2\nStack 1 : 1 2\nStack 2 :',
    3,
    [[1, 2], []],
  ],
])('a file with %s is read and planned', async (_name, text, maxTiers, stacks) => {
  expect(prioritiesOf(text)).toEqual([maxTiers, stacks]);
  const { metrics } = await solve({ ...readProblem(text), workLimit: 1000 });
  expect(metrics.retrievals).toBe(stacks.flat().length);
});

test('a time window names its container only if no other shares it', () => {
  expect(idsOf(GROUPS)).toEqual([['1.1.1', '1.1.2'], ['1.2.1', '1.2.2'], ['3']]);
});

test("maxTiers replaces the header's tiers, even if those are too few or too many", () => {
  for (const tiers of [1, 40])
    expect(prioritiesOf(`2 ${tiers} 2\n2 1 2\n0`, { maxTiers: 5 })).toEqual([5, [[1, 2], []]]);
});

test.each(['firmino.txt', 'caserta.dat', 'tanaka.txt', 'lee-lee.txt'])(
  '%s reads the same with comments',
  (file) => {
    const lines = example(file).replaceAll('\n', ' # a note\n#2 1 1\n');
    const text = `# stacks, tiers, containers\n\n  #seed 7; by hand\n${lines}# best: 4`;
    expect(readProblem(text)).toEqual(readProblem(example(file)));
    expect(isTerminalExport(Buffer.from(text))).toBe(false);
  },
);

test('a # in an id begins no comment', () => {
  expect(idsOf('T 1 1 3 2 2\n1 1 2 #7 2 A#B 1')).toEqual([['#7', 'A#B']]);
});

test.each([
  [
    '4 3 6\n2 1 5\n2 4 2\n2 3 6',
    /gives 4 as the number of stacks, but the file has 3.*read as "stacks tiers containers"/,
  ],
  [
    '3 6 4\n2 1 5\n2 4 2\n2 3 6',
    /gives 4 as the number of containers, but the file has 6.*read as/,
  ],
  ['# note\n2 1 2\n2 1 2\n0', /Line 3: the stack holds 2 containers, but the bay has 1 tier\./],
  ['2 40 2\n2 1 2\n0', /^too-large: Line 1: the number of tiers/],
  [`${THREE_NUMBERS}best 4`, /Line 5: this is one stack more.*a comment begins with "#"/],
  [GROUPS.replace(' 5 3', ' 6 3'), /gives 6 as the number of containers, but the file has 5/],
  [GROUPS.replace('1 3 3\n', '1 9 3\n'), /The container id "2" appears twice/],
  [UNUSED_WINDOW.replace('1 2 2', '1 9 2'), /gives 4 as the number of priorities/],
  ['Tiers: 3\nHeight: 4', /Line 2: the number of tiers appears twice/],
  [
    'Tiers: 3\nStacks: 2\nContainers: 1\nStack 1: 1',
    /gives 2 as the number of stacks, but the file has 1/,
  ],
  ['# only a note', /The input is empty/],
])('%j is refused with its cause', async (text, cause) => {
  expect(await refusalOf(() => readProblem(text))).toMatch(cause);
});
