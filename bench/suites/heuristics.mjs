import { solve } from '../../dist/index.js';
import { mean, percentFrom, printTable, sum } from '../lib/report.mjs';
import { loadSet } from '../lib/sets.mjs';

const THESIS_TIME_LIMIT_MS = 4000;

/** Mean seconds a bay: the thesis's totals over 21 runs of the 1,187 solvable bays. */
const THESIS = [
  ['triad', 'restricted', 4955.3],
  ['triad', 'unrestricted', 4662.5],
  ['pilot', 'restricted', 4473.0],
  ['pilot', 'unrestricted', 4246.6],
];

/** Triad and Pilot beside the thesis, on one thread. */
export async function heuristics(options) {
  const bays = loadSet('firmino', options);
  const isWholeSet = options.data && options.sample === 1;
  const rows = [];
  for (const [algorithm, variant, thesis] of THESIS) {
    const runs = [];
    for (const { problem } of bays) {
      runs.push(
        (await solve({ ...problem, algorithm, variant, timeLimitMs: THESIS_TIME_LIMIT_MS }))
          .metrics,
      );
    }
    const of = (metric) => runs.map((metrics) => metrics[metric]);
    const seconds = mean(of('craneSeconds'));
    rows.push({
      Method: algorithm,
      Variant: variant,
      'Crane s': seconds.toFixed(1),
      ...(isWholeSet && {
        'Thesis s': thesis.toFixed(1),
        Difference: percentFrom(thesis, seconds),
      }),
      Relocations: mean(of('relocations')).toFixed(2),
      'ms a bay': mean(of('solveMs')).toFixed(2),
      'M moves/s': (sum(of('work')) / sum(of('solveMs')) / 1000).toFixed(1),
    });
  }
  printTable(rows);
}
