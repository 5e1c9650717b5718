import { joinPlans } from '../../dist/scheduling/join-plans.js';
import { splitProblem } from '../../dist/scheduling/split-problem.js';
import { mean, printTable } from '../lib/report.mjs';
import { loadSet, withBestKnown } from '../lib/sets.mjs';

const PLANNING = { variant: 'unrestricted', timeLimitMs: 1000 };

/** Lee and Lee's blocks against the best published times, and what more cranes gain on the longest. */
export async function yards(planner, options) {
  const blocks = [];
  for (const { problem: given, best } of withBestKnown(
    loadSet('lee-lee', options),
    'lee-lee',
    options,
  )) {
    const problem = { ...given, ...PLANNING };
    const bayPlans = await planner.planParts(splitProblem(problem));
    // The same bay plans serve for each way of joining them.
    const makespan = async (changes) =>
      (await joinPlans({ ...problem, ...changes }, bayPlans)).metrics.makespanSeconds;
    blocks.push({
      bays: problem.bays.length,
      makespan,
      ratio: makespan({}) / Number(best.best_seconds),
    });
  }

  const ratios = blocks.map(({ ratio }) => ratio);
  printTable([
    {
      Blocks: blocks.length,
      'Mean of the best published': mean(ratios).toFixed(4),
      Worst: Math.max(...ratios).toFixed(4),
      'Worse on': ratios.filter((ratio) => ratio > 1 + 1e-9).length,
    },
  ]);

  const longest = blocks.filter(({ bays }) => bays === 10);
  const share = (count, order) =>
    mean(
      longest.map(
        ({ makespan }) => makespan({ order, cranes: { count, gap: 2 } }) / makespan({ order }),
      ),
    ).toFixed(3);
  printTable(
    [2, 3].map((count) => ({
      Cranes: count,
      'Block order': share(count, 'block'),
      'Bay order': share(count, 'bay'),
    })),
  );
}
