import { formatPlan, parseProblem, solve } from '..';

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
