import { evaluate } from '../..';

// Every move takes 10 s, and a trip 5 s and then 1 s a position.
const crane = {
  trolleyLoaded: 0,
  trolleyEmpty: 0,
  hoistLoaded: 0,
  hoistEmpty: 0,
  handling: 10,
  gantryStart: 5,
  gantryPerBay: 1,
};
const bay = (position, priority) => ({
  id: String(position),
  position,
  maxTiers: 1,
  stacks: [[priority]],
});
const problem = {
  bays: [bay(1, 1), bay(3, 3), bay(4, 2), bay(6, null)],
  crane,
  cranes: { count: 2, gap: 2 },
};
const retrieval = (crane, startsAt, bay) => ({
  crane,
  startsAt,
  from: { bay: String(bay), stack: 1 },
});

const moves = [retrieval(1, 0, 1), retrieval(2, 1, 4), retrieval(1, 18, 3)];
const lower = [
  [0, 1],
  [11, 1],
  [18, 3],
];
const upper = [
  [0, 4],
  [11, 4],
  [17, 5],
];
const plan = (changes) => {
  const given = { moves, lower, upper, ...changes };
  return {
    moves: given.moves,
    paths: [
      { crane: 1, points: given.lower },
      { crane: 2, points: given.upper },
    ],
  };
};

test("a legal schedule is timed, with each crane's working, travelling and waiting", () => {
  expect(evaluate(problem, plan({}))).toMatchObject({
    legal: true,
    metrics: { makespanSeconds: 28, craneSeconds: 43 },
    cranes: [
      { crane: 1, workingSeconds: 20, travellingSeconds: 7, waitingSeconds: 1 },
      { crane: 2, workingSeconds: 10, travellingSeconds: 6, waitingSeconds: 12 },
    ],
  });
});

test.each([
  [0, 'their gap is 2', { upper: [[0, 4]] }],
  [
    0,
    'their gap is 2',
    {
      upper: [
        [0, 4],
        [16, 4],
        [22, 5],
      ],
    },
  ],
  [
    0,
    'the trip from 4 takes 6 s',
    {
      upper: [
        [0, 4],
        [11, 4],
        [14, 5],
      ],
    },
  ],
  [
    0,
    'the block runs from 1 to 6',
    {
      upper: [
        [0, 4],
        [11, 4],
        [19, 7],
      ],
    },
  ],
  [
    0,
    'has already passed 11 s',
    {
      upper: [
        [0, 4],
        [11, 4],
        [5, 4],
      ],
    },
  ],
  [
    2,
    'is not over bay "4"',
    {
      upper: [
        [0, 4],
        [9, 4],
        [15, 5],
      ],
    },
  ],
  [3, 'crane 1 is busy until 10 s', { moves: moves.with(2, retrieval(1, 5, 3)) }],
  [2, 'in order of startsAt', { moves: [moves[1], moves[0], moves[2]] }],
  [2, 'no crane 3', { moves: moves.with(1, retrieval(3, 1, 4)) }],
  [1, 'must give its crane and startsAt', { moves: [{ from: { bay: '1', stack: 1 } }] }],
  [
    1,
    '"2" is handed over at 10 s, before "1" at 11 s',
    { moves: [retrieval(2, 0, 4), retrieval(1, 1, 1), moves[2]] },
  ],
])('move %d: %s', (move, reason, changes) => {
  expect(evaluate(problem, plan(changes)).violation).toEqual({
    move,
    reason: expect.stringContaining(reason),
  });
});

test('a plan for several cranes needs their paths', () => {
  expect(evaluate(problem, moves).violation.reason).toContain('needs one path for each');
});
