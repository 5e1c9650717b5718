import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { solve } from '../../dist/index.js';
import { linePlot } from '../lib/line-plot.mjs';
import { sum } from '../lib/report.mjs';
import { loadSet, withBestKnown } from '../lib/sets.mjs';

const PLOT = join(import.meta.dirname, '../../docs/quality-against-time.svg');
const TIMES_MS = Array.from({ length: 25 }, (_, step) => 10 ** (step / 8));
const METHODS = { auto: 'auto', pilot: 'Pilot', 'reactive-grasp': 'Reactive GRASP' };

/** Plots each method's best plan so far against time, on Firmino's bays, restricted. */
export async function anytime(_planner, options) {
  const bays = withBestKnown(loadSet('firmino', options), 'firmino', options);
  const published = sum(bays.map(({ best }) => Number(best.best_restricted_seconds)));
  const series = [];
  for (const [algorithm, label] of Object.entries(METHODS)) {
    const traces = [];
    for (const { problem } of bays) {
      const trace = [];
      await solve(
        { ...problem, algorithm, timeLimitMs: 1000 },
        { onImprovement: (found) => trace.push(found) },
      );
      traces.push(trace);
    }
    // A first plan that came later than a point on the plot counts from the start.
    const costAt = (trace, ms) =>
      (trace.findLast(({ elapsedMs }) => elapsedMs <= ms) ?? trace[0]).cost;
    const points = TIMES_MS.map((ms) => [
      ms,
      sum(traces.map((trace) => costAt(trace, ms))) / published,
    ]);
    console.log(
      `${label}: ${[0, 8, 16, 24].map((step) => points[step][1].toFixed(3)).join(', ')} at 1, 10, 100 and 1000 ms`,
    );
    series.push({ label, points });
  }
  writeFileSync(
    PLOT,
    linePlot(series, {
      x: 'Search time per bay, ms',
      y: 'Crane time, as a share of the best published',
    }),
  );
}
