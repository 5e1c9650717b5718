const box = (id, lengthFt, priority = null) => ({ id, lengthFt, priority });
const bay = (block, position, stacks, more) => ({
  id: `${block}-0${position}`,
  ...{ block, position, maxTiers: 2, stacks, ...more },
});

/**
 * FORTY rests on FIRST and TWIN, and only bay 6 has ground for it. LOST lies in an untrusted stack
 * that is too high. Block B has nothing to do.
 */
export const MIXED_BLOCK = {
  bayNumbering: 'odd-even',
  relocateWithin: 'block',
  partial: true,
  unlocated: [{ container: '<b>GONE</b>', reason: 'It is on a\ntruck.' }],
  bays: [
    bay(
      'A',
      1,
      [
        [box('FIRST', 20, 1)],
        [box('SHORT', 20)],
        [box('LOST', 20, 2), box('U2', 20), box('U3', 20)],
      ],
      { untrustedStacks: [3] },
    ),
    bay('A', 2, [[box('FORTY', 40)], [], []], { raisedStacks: [{ stack: 1, baseTiers: 1 }] }),
    bay('A', 3, [[box('TWIN', 20)], [], []]),
    bay('A', 5, [[box('FAR', 20)], [], [box('NEAR', 20, 3)]]),
    bay('A', 6, [[], [], []]),
    bay('B', 1, [[box('IDLE', 20)], [], []]),
  ],
};

const move = (container, startsAt, ...places) => {
  const [from, to = null] = places.map(([bay, stack, tier]) => ({ bay, stack, tier }));
  const kind = to ? 'relocation' : 'retrieval';
  return { kind, container, crane: 1, startsAt, endsAt: startsAt + 100, from, to };
};
const times = { crane: 1, workingSeconds: 300, travellingSeconds: 200, waitingSeconds: 0 };

/** What is shown of its plan, with round times. */
export const MIXED_PLAN = {
  moves: [
    move('FORTY', 0, ['A-02', 1, 2], ['A-06', 2, 1]),
    move('FIRST', 200, ['A-01', 1, 1]),
    move('NEAR', 400, ['A-05', 3, 1]),
  ],
  metrics: { craneSeconds: 500, makespanSeconds: 500, retrievals: 2, relocations: 1 },
  cranes: ['A', 'B'].map((block) => ({ block, ...times })),
  skipped: [{ container: 'LOST', reason: 'Its stack is untrusted.' }, ...MIXED_BLOCK.unlocated],
};
