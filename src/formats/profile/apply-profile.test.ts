import { loadProblem } from '../read-problem';

const PROFILE = {
  maxTiers: 4,
  closedStacks: [1],
  blocks: [{ name: 'A', bays: [{ from: 5, closedStacks: [2, 9], reeferStacks: [3] }] }],
  bayNumbering: 'odd-even',
  rules: { maxHeightStep: 2 },
  crane: 'lee-lee',
  cranes: { gap: 3 },
};
const bayAt = (position, more = {}) => ({ block: 'a', position, stacks: [[], [], []], ...more });
const load = (problem, overrides = {}) =>
  loadProblem(JSON.stringify(problem), { profile: PROFILE, ...overrides });

describe('a profile beneath a problem', () => {
  it('gives what the problem leaves out, by block and position', () => {
    const { problem, optionWarnings } = load({
      bays: [bayAt(1), bayAt(5)],
      rules: { allowMixedLengths: true },
      cranes: { count: 2 },
    });
    expect(optionWarnings).toEqual([]);
    expect(problem).toMatchObject({
      bays: [
        { maxTiers: 4, closedStacks: [1] },
        { maxTiers: 4, closedStacks: [2], reeferStacks: [3] },
      ],
      bayNumbering: 'odd-even',
      rules: { maxHeightStep: 2, allowMixedLengths: true },
      crane: { lane: 'left' },
      cranes: { count: 2, gap: 3 },
    });
  });

  const contrary = {
    bays: [bayAt(5, { maxTiers: 5, closedStacks: [], reeferStacks: [1], bayNumbering: 'plain' })],
    rules: { maxHeightStep: 3 },
    crane: { handling: 1 },
    cranes: { gap: 2 },
  };

  it("gives way to the problem's own values, and names each", () => {
    const { problem, optionWarnings } = load(contrary);
    expect(problem).toMatchObject({ ...contrary, crane: { handling: 1, lane: 'left' } });
    expect(optionWarnings).toEqual([
      expect.stringContaining(
        'rules.maxHeightStep, crane.handling, cranes.gap, bayNumbering, maxTiers (bay "1"), ' +
          'closedStacks (bay "1"), reeferStacks (bay "1").',
      ),
    ]);
  });

  it('gives way to overrides, which need no warning', () => {
    const { problem, optionWarnings } = load(
      { ...contrary, bays: [bayAt(1)] },
      { rules: { maxHeightStep: 1 }, crane: 'firmino', craneGap: 5, maxTiers: 6 },
    );
    expect(optionWarnings).toEqual([]);
    expect(problem).toMatchObject({
      bays: [{ maxTiers: 6 }],
      rules: { maxHeightStep: 1 },
      crane: { lane: 'right' },
      cranes: { gap: 5 },
    });
  });

  it('gives a height limit only to a benchmark file that has none, and says when no block is met', () => {
    const read = (header) => loadProblem(`${header}\n1 1\n0`, { profile: PROFILE });
    expect(read('2 1').problem.bays).toMatchObject([{ maxTiers: 4, closedStacks: [1] }]);
    expect(read('2 2 1').problem.bays).toMatchObject([{ maxTiers: 2 }]);
    expect(read('2 1').optionWarnings).toEqual([expect.stringContaining('lists ("A")')]);
  });
});
