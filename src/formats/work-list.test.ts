import { MIXED_BLOCK, MIXED_PLAN } from '../../test/support/mixed-block';
import { formatPlan, parseProblem, solve } from '..';
import { formatWorkList } from './work-list';

test('draws the bay, and lists the moves and totals', async () => {
  const problem = parseProblem({
    bays: [{ maxTiers: 2, stacks: [[1, null], [], [10]] }],
    crane: 'lee-lee',
  });
  const plan = await solve(problem);
  expect(formatPlan(problem, { ...plan, metrics: { ...plan.metrics, solveMs: 2 } }))
    .toMatchInlineSnapshot(`
   "Bay 1 (lowest number leaves first, x stays)
    tier 2        [ x]   .    .
    tier 1  truck [ 1]   .  [10]
     stack  lane    1    2    3

   #  Start s   End s  Move      Container  From             To
   1     0.00   31.20  relocate  1.1.2      stack 1, tier 2  stack 2, tier 1
   2    31.20   63.60  retrieve  1          stack 1, tier 1  truck
   3    63.60  100.80  retrieve  10         stack 3, tier 1  truck

   Crane time 100.80 s: 2 retrievals and 1 relocation.
   Proved optimal.
   Planned by auto (restricted, crane-time) in 2.0 ms."
  `);
});

test('shows the real ground, moves between bays and skips, and leaves out what is idle', () => {
  expect(formatWorkList(parseProblem(MIXED_BLOCK), MIXED_PLAN)).toMatchInlineSnapshot(`
   "Bay A-01, block A (lowest number leaves first, x stays)
    tier 3          [x]
    tier 2  ###  .  [x]
    tier 1  [1] [x] [x] truck
     stack   1#  2   3? lane
         #  ground held by an overlapping bay
         ?  untrusted: nothing lands there or is lifted

   Bay A-02, block A (lowest number leaves first, x stays)
    tier 2  [x]  .  ###
    tier 1  ### ### ### truck
     stack   1#  2#  3# lane
         #  ground held by an overlapping bay

   Bay A-05, block A (lowest number leaves first, x stays)
    tier 2   .   .   .
    tier 1  [x]  .  [3] truck
     stack   1   2   3  lane

   Bay A-06, block A (lowest number leaves first)
    tier 2   .   .   .
    tier 1  ###  .  ### truck
     stack   1#  2   3# lane
         #  ground held by an overlapping bay

   Crane 1 of block A
   #  Start s   End s  Move      Container  Bay   From             To
   1     0.00  100.00  relocate  FORTY      A-02  stack 1, tier 2  stack 2, tier 1 in bay A-06
   2   200.00  300.00  retrieve  FIRST      A-01  stack 1, tier 1  truck
   3   400.00  500.00  retrieve  NEAR       A-05  stack 3, tier 1  truck

   Crane         Working s  Travelling s  Waiting s
   1 of block A     300.00        200.00       0.00

   Skipped 2 containers
   Container    Reason
   LOST         Its stack is untrusted.
   <b>GONE</b>  It is on a\\u000atruck.

   Crane time 500.00 s: 2 retrievals and 1 relocation."
  `);
});

test('says so if everything is skipped', () => {
  const text = formatWorkList(parseProblem(MIXED_BLOCK), { ...MIXED_PLAN, moves: [] });
  expect(text.match(/^(Bay \S+|No moves|Skipped|Crane \w+)/gm)).toEqual([
    'Bay A-01,',
    'No moves',
    'Skipped',
    'Crane time',
  ]);
});

test('under plain numbering, neighbours hold no ground, and idle bays and cranes are shown', async () => {
  const problem = parseProblem({
    bays: [
      { block: 'A', maxTiers: 1, stacks: [[1], []] },
      { block: 'A', maxTiers: 1, stacks: [[], [null]] },
      { block: 'B', maxTiers: 1, stacks: [[null]] },
    ],
  });
  const text = formatPlan(problem, await solve(problem));
  expect(text.match(/^Bay /gm)).toHaveLength(3);
  expect(text).toContain('Crane 1 of block B\nNo moves.');
  expect(text).not.toContain('held');
});
