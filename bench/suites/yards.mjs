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
    blocks.push({ bays: problem.bays.length, makespan, best: Number(best.best_seconds) });
  }

  const rows = [];
  const alone = await eachOf(blocks, ({ makespan }) => makespan({}));
  for (const relocateWithin of ['bay', 'block']) {
    const seconds = await eachOf(blocks, ({ makespan }) => makespan({ relocateWithin }));
    const ratios = seconds.map((time, index) => time / blocks[index].best);
    rows.push({
      'Relocate within': relocateWithin,
      Blocks: blocks.length,
      'Mean of the best published': mean(ratios).toFixed(4),
      Worst: Math.max(...ratios).toFixed(4),
      'Worse on': ratios.filter((ratio) => ratio > 1 + 1e-9).length,
      'Worse than within bays': seconds.filter((time, index) => time > alone[index]).length,
    });
  }
  printTable(rows);

  const longest = blocks.filter(({ bays }) => bays === 10);
  const share = async (count, order) => {
    const shares = await eachOf(
      longest,
      async ({ makespan }) =>
        (await makespan({ order, cranes: { count, gap: 2 } })) / (await makespan({ order })),
    );
    return mean(shares).toFixed(3);
  };
  printTable(
    await eachOf([2, 3], async (count) => ({
      Cranes: count,
      'Block order': await share(count, 'block'),
      'Bay order': await share(count, 'bay'),
    })),
  );
}

async function eachOf(items, measure) {
  const results = [];
  for (const item of items) results.push(await measure(item));
  return results;
}
