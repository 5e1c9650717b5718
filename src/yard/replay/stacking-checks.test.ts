import { evaluate } from '../..';

/** Moves "C" from stack 1 to stack 2, and gives the reason if that is illegal. */
function reasonFor(moved, [second = [], third = [], fourth = []], rules = {}, bay = {}) {
  const stacks = [[1, { id: 'C', ...moved }], second, third, fourth];
  const moves = [
    { from: { stack: 1 }, to: { stack: 2 } },
    { from: { stack: 1 }, to: null },
  ];
  return evaluate({ bays: [{ maxTiers: 4, stacks, ...bay }], rules }, { moves }).violation?.reason;
}

const of = (hazardClass) => [{ id: 'H', hazardClass }];
const apart = (classes, stacksApart) => ({ hazardSeparation: [{ classes, stacksApart }] });
const light = [{ id: 'L', weightKg: 4000.1 }];
const tolerance = { maxHeavyOverLightKg: 5000 };

test.each([
  ['closedStacks', {}, [], {}, { closedStacks: [2] }],
  ['reeferStacks', { reefer: true }, [], {}, { reeferStacks: [1, 3] }],
  ['reeferStacks', { reefer: true }, [], {}, { reeferStacks: [] }],
  ['lengthFt', { lengthFt: 40 }, [[{ lengthFt: 20 }, null]], {}, {}],
  ['maxHeavyOverLightKg', { weightKg: 9001 }, [light], tolerance, {}],
  ['hazardSeparation', { hazardClass: 3 }, [of(8)], apart([8, 3], 1), {}],
  ['hazardSeparation', { hazardClass: 3 }, [[], of('5.1')], apart([3, 5]), {}],
  ['hazardSeparation', { hazardClass: 3 }, [[], of(5)], apart([3, 5.1]), {}],
  ['hazardSeparation', { hazardClass: '1.4S' }, [[], [], of(1.1)], apart([1, 1], 3), {}],
  ['maxHeightStep', {}, [[null]], { maxHeightStep: 1 }, {}],
  // The stack that it leaves is the lower for it.
  [
    'maxHeightStep',
    {},
    [
      [null, null],
      [null, null],
    ],
    { maxHeightStep: 1 },
    {},
  ],
  ['locked', { locked: true }, [], {}, {}],
])('%s forbids the move, and the reason names it and the container: %#', (rule, ...given) => {
  expect(reasonFor(...given)).toMatch(new RegExp(`^Container "C" .*${rule}`));
});

test.each([
  ['out of a closed stack', {}, [], {}, { closedStacks: [1] }],
  ['of a reefer where no plugs are listed', { reefer: true }, [], {}, {}],
  ['of a dry container into a stack with plugs', {}, [], {}, { reeferStacks: [2] }],
  ['of an unknown length', {}, [[{ lengthFt: 20 }]], {}, {}],
  [
    'that mixes lengths by leave',
    { lengthFt: 40 },
    [[{ lengthFt: 20 }]],
    { allowMixedLengths: true },
    {},
  ],
  ['exactly at the weight limit', { weightKg: 9000.1 }, [light], tolerance, {}],
  ['onto an unknown weight', { weightKg: 30_000 }, [[...light, null]], tolerance, {}],
  ['of heavy over light with no limit set', { weightKg: 30_000 }, [light], {}, {}],
  [
    'beside a class that it may not share with',
    { hazardClass: 3 },
    [[], of(8)],
    apart([3, 8], 1),
    {},
  ],
  ['near another division', { hazardClass: 3 }, [of(5.2)], apart([3, 5.1]), {}],
  ['of a class that shuns itself, alone', { hazardClass: 3 }, [], apart([3, 3]), {}],
  ['into a pit', {}, [[], [null, null, null, null]], { maxHeightStep: 1 }, {}],
  ['onto a locked container', {}, [[{ locked: true }]], {}, {}],
])('a move %s is legal', (_, ...given) => {
  expect(reasonFor(...given)).toBeUndefined();
});
