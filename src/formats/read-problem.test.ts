import fc from 'fast-check';
import { example } from '../../test/support/api';
import { refusalOf } from '../../test/support/refusal';
import { CRANE_PRESETS, readProblem, YardplanError } from '..';
import { readOverrides } from './overrides';

const FILES = ['bay.json', 'firmino.txt', 'caserta.dat', 'tanaka.txt', 'lee-lee.txt'];
const layoutOf = ({ bays }) =>
  bays.map(({ maxTiers, stacks }) => [
    maxTiers,
    stacks.map((stack) => stack.map(({ priority }) => priority)),
  ]);

test('reads a Firmino file, empty stacks included', () => {
  const text = 'Tiers: 3\nStacks: 3\nContainers: 3\nStack 0: 0    2    \nStack 1: \nStack 2: 1\n';
  expect(layoutOf(readProblem(text))).toEqual([[3, [[0, 2], [], [1]]]]);
});

test('reads a Caserta file, with two tiers of headroom unless told otherwise', () => {
  expect(layoutOf(readProblem(example('caserta.dat')))).toEqual([
    [6, [[8, 7, 6], [2], [1, 3, 4, 5]]],
  ]);
  expect(readProblem(example('caserta.dat'), { maxTiers: 4 }).bays[0].maxTiers).toBe(4);
});

test('reads a Lee and Lee file, with its ids and its own crane', () => {
  const problem = readProblem(example('lee-lee.txt'));
  expect(layoutOf(problem)).toEqual([
    [3, [[1, 6], [], [4, 3]]],
    [3, [[8], [2, 7, 5], []]],
  ]);
  expect(problem.bays[1].stacks[0][0].id).toBe('105');
  expect(problem.crane).toEqual(CRANE_PRESETS['lee-lee']);
  expect(readProblem(example('lee-lee.txt'), { crane: 'firmino' }).crane).toEqual(
    CRANE_PRESETS.firmino,
  );
});

describe.each(FILES)('%s', (file) => {
  const text = example(file);

  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['a code fence', `\`\`\`text\n${text}\`\`\`\n`],
    ['tabs and blank lines', `\n${text.replaceAll(' ', '\t').replaceAll('\n', ' \n\n')}`],
  ])('reads the same with %s', (_name, saved) => {
    expect(readProblem(saved)).toEqual(readProblem(text));
  });

  test('any damage is read or refused with a cause', () => {
    const insertions = fc.oneof(
      fc.string({ maxLength: 3 }),
      fc.constantFrom('\n', '0', '99999999999', '-'),
    );
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(12), insertions, (at, cut, inserted) => {
        try {
          expect(
            readProblem(text.slice(0, at) + inserted + text.slice(at + cut)).bays,
          ).not.toHaveLength(0);
        } catch (error) {
          expect(error).toBeInstanceOf(YardplanError);
        }
      }),
      { numRuns: 500 },
    );
  });
});

const edited = (file, from, to) => example(file).replace(from, to);

test.each([
  ['', 'The input is empty'],
  ['container,bay\n', 'Line 1: "container,bay" begins no known format'],
  ['{\n  "bays": [1 2]\n}', 'not valid JSON at line 2, column 14: comma expected, found "2]"'],
  ['// exported today\n{}', 'line 1, column 1: JSON has no comments'],
  ['{"bays": [', 'found the end of the text'],
  ['['.repeat(200_000), 'nests deeper than 32 levels'],
  ['{"bays": [],\n"bays": []}', 'line 2, column 1: the field "bays" appears twice'],
  [JSON.stringify({ ...Array(101).fill(0) }), 'an object has over 100 fields'],
  [example('firmino.txt').replaceAll('\n', ''), '--data-binary'],
  [Buffer.from('{\n"bays": "\xe9"}', 'latin1'), 'not UTF-8 text at line 2, column 10'],
  [
    edited('firmino.txt', 'Containers: 6', 'Containers: 7'),
    'Line 3: the header gives 7 as the number of containers, but the file has 6',
  ],
  [
    edited('firmino.txt', 'Stacks: 3', 'Stacks: 4'),
    'gives 4 as the number of stacks, but the file has 3',
  ],
  [edited('firmino.txt', 'Stack 1', 'Stack 2'), 'Line 5: expected "Stack 1:"'],
  [edited('firmino.txt', ' 4 ', ' four '), 'Line 5: a priority is "four"'],
  [edited('firmino.txt', 'Tiers: 3\n', ''), 'no "Tiers:" line'],
  [
    edited('firmino.txt', 'Tiers: 3', 'Tiers: 2'),
    'Line 5: the stack holds 3 containers, but the bay has 2 tiers',
  ],
  [
    edited('caserta.dat', '3 8\n', '3 9\n'),
    'gives 9 as the number of containers, but the file has 8',
  ],
  [edited('caserta.dat', '3 8\n', '2 8\n'), 'Line 4: this is one stack more than the 2'],
  [edited('caserta.dat', '1 2\n', '2 2\n'), 'Line 3: the height is 2, but it lists 1 container'],
  [edited('lee-lee.txt', ' 8 8', ' 9 8'), 'gives 9 as the number of containers'],
  [
    edited('lee-lee.txt', 'example 2', 'example 3'),
    'gives 3 as the number of bays, but the file has 2',
  ],
  [edited('lee-lee.txt', '2 3 0', '2 4 0'), 'Line 7: there is no stack 4'],
  [edited('lee-lee.txt', '2 3 0', '2 2 0'), 'Line 7: bay 2, stack 2 is listed twice'],
  [edited('lee-lee.txt', '105 8', '105'), 'Line 5: the height is 1, which needs 2 values'],
  [edited('lee-lee.txt', '105', '101'), 'The container id "101" appears twice'],
])('bad file %#', async (content, message) => {
  const refusal = await refusalOf(() => readProblem(content));
  expect(refusal).toMatch(/^invalid-input: /);
  expect(refusal).toContain(message);
});

test.each([
  ['16 MB', Buffer.alloc(16 * 1024 * 1024 + 1, ' ')],
  ['tallest stack plus 2', `1 15\n15${' 1'.repeat(15)}`],
  ['64 stacks', '99999999999 3\n'],
  ['500 bays', 'name 99999999999 3 3 3 3\n'],
])('a file past %s is too large', async (limit, content) => {
  expect(await refusalOf(() => readProblem(content))).toMatch(new RegExp(`^too-large: .*${limit}`));
});

describe('overrides', () => {
  const file = JSON.stringify({
    bays: [{ maxTiers: 2, stacks: [[1]], workLimit: 9 }],
    algorithm: 'pilot',
    algorithmOptions: { patience: 3 },
    workLimit: 5,
    seed: 7,
  });

  test('replace what they name and leave the rest', () => {
    const overrides = readOverrides({ variant: 'unrestricted', crane: '{"handling":5}' });
    expect(readProblem(file, overrides)).toMatchObject({
      variant: 'unrestricted',
      crane: { handling: 5 },
      algorithmOptions: { patience: 3 },
      workLimit: 5,
      seed: 7,
    });
  });

  test("a time limit displaces the file's work limits, and an algorithm its options", () => {
    const problem = readProblem(file, readOverrides({ timeLimitMs: '50', algorithm: 'triad' }));
    expect(problem).toMatchObject({
      timeLimitMs: 50,
      workLimit: null,
      bays: [{ workLimit: null }],
    });
    expect(problem.algorithmOptions).toEqual({});
  });

  test.each([
    [{ seed: '' }, 'seed is ""'],
    [{ timeLimitMs: '1s' }, 'timeLimitMs is "1s", but must be a number'],
    [{ speed: '1' }, 'The option "speed" is unknown'],
    [{ seed: ['1', '2'] }, 'seed is given twice'],
    [{ crane: '{lane' }, 'crane is not valid JSON'],
  ])('%j is refused', async (texts, message) => {
    expect(await refusalOf(() => readOverrides(texts))).toContain(message);
  });
});
