import { optionWarnings } from './option-warnings';
import { loadProblem } from './read-problem';

const SEPARATION = { classes: ['3', '5.1'], stacksApart: 1 };
const DROPPED_RULE = JSON.stringify({
  rules: { hazardSeparation: [SEPARATION] },
  bays: [
    {
      maxTiers: 3,
      stacks: [[], [{ id: 'OX', hazardClass: '5.1' }], [1, { id: 'FUEL', hazardClass: '3' }]],
    },
  ],
});
const LEE_LEE = 'one 1 2 2 1 1\n1 1 1 7 1\n1 2 0';
const saying = (...parts) => parts.map((part) => expect.stringContaining(part));

describe('given rules', () => {
  it("replace the file's, with a warning that names what they drop", () => {
    const { problem, optionWarnings } = loadProblem(DROPPED_RULE, { rules: { maxHeightStep: 3 } });
    expect(problem.rules).toEqual({ maxHeightStep: 3 });
    expect(optionWarnings).toEqual(saying('hazardSeparation (class 3 from 5.1)'));
  });

  it('are warned of for each lost limit, and for a pair that a new list lacks', () => {
    const before = {
      maxHeavyOverLightKg: 0,
      hazardSeparation: [SEPARATION, { classes: ['2', '8'] }],
    };
    const rules = { hazardSeparation: [{ classes: [5.1, 3] }] };
    expect(optionWarnings({ rules: before }, { rules })).toEqual(
      saying('drops hazardSeparation (class 2 from 8), maxHeavyOverLightKg (0).'),
    );
  });

  it('need no warning if they restate every rule that had an effect', () => {
    const before = { maxHeightStep: 2, allowMixedLengths: false, hazardSeparation: [] };
    expect(optionWarnings({ rules: before }, { rules: { maxHeightStep: 3 } })).toEqual([]);
  });
});

describe('a partial crane', () => {
  const crane = { handling: 20 };

  it("is warned of for what it resets of a Lee and Lee file's preset", () => {
    const { problem, optionWarnings } = loadProblem(LEE_LEE, { crane });
    expect(problem.crane).toMatchObject({ handling: 20, lane: 'right' });
    expect(optionWarnings).toEqual(
      saying('hoistEmpty from 0 to 2.59, lane from "left" to "right"'),
    );
  });

  it("is warned of for what it resets of a profile's crane", () => {
    const profile = { crane: { lane: 'left', handling: 5 } };
    expect(loadProblem(DROPPED_RULE, { crane, profile }).optionWarnings).toEqual(
      saying('resets lane from "left" to "right".'),
    );
  });

  it("needs no warning over firmino's, and neither does a preset by name", () => {
    expect(loadProblem(DROPPED_RULE, { crane }).optionWarnings).toEqual([]);
    expect(loadProblem(LEE_LEE, { crane: 'firmino' }).optionWarnings).toEqual([]);
  });
});

it('warns of a rule whose field no container has', () => {
  const rules = { hazardSeparation: [SEPARATION], maxHeavyOverLightKg: 5000 };
  expect(loadProblem(DROPPED_RULE, { rules }).optionWarnings).toEqual(
    saying('maxHeavyOverLightKg'),
  );
});
