import { planningDefaultsOf, readProfile } from './profile-schema';

describe('readProfile', () => {
  it('fills in nothing that the profile does not state', () => {
    const profile = readProfile('{ "stacks": 6, "cranes": { "count": 2 } }');
    expect(profile).toEqual({ stacks: 6, cranes: { count: 2 } });
    expect(planningDefaultsOf(profile)).toStrictEqual({ cranes: { count: 2 } });
  });

  it('lets a narrow block replace a list that does not fit it', () => {
    const profile = {
      stacks: 8,
      reeferStacks: [8],
      blocks: [{ name: 'A', stacks: 4, reeferStacks: [] }],
    };
    expect(readProfile(profile)).toEqual(profile);
  });

  it.each([
    [{ tiers: 4 }, 'The profile has the unknown field "tiers"'],
    [{ blocks: [{ name: 'A', stacks: 0 }] }, 'profile.blocks[0].stacks is 0'],
    [{ blocks: [{ name: 'A' }, { name: 'a' }] }, 'lists block "a" twice'],
    [{ blocks: [{ name: 'A', firstBay: 1 }] }, 'only one of firstBay and lastBay'],
    [{ blocks: [{ name: 'A', firstBay: 9, lastBay: 1 }] }, 'firstBay 9 and lastBay 1'],
    [{ blocks: [{ name: 'A', bays: [{ from: 5, to: 3 }] }] }, 'bays from 5 to 3'],
    [{ blocks: [{ name: 'A', firstBay: 1, lastBay: 9, bays: [{ from: 11 }] }] }, 'bay 11'],
    [{ stacks: 6, closedStacks: [7] }, 'closedStacks lists stack 7'],
    [
      { reeferStacks: [6], blocks: [{ name: 'A', bays: [{ from: 3, stacks: 4 }] }] },
      'bay 3 of block "A" 4 stacks, but its reeferStacks lists stack 6',
    ],
    [{ maxTiers: 3, tierNames: ['02', '04'] }, '3 tiers, but names only 2'],
    [{ stackNames: ['1', '01'] }, 'a name twice'],
    [{ positionFormat: '{bay}-{stack}' }, 'has no {tier}'],
  ])('refuses %j', (profile, message) => {
    expect(() => readProfile(profile)).toThrow(message);
  });
});
