import { meanOf, percentFrom, printTable, sumOf } from '../lib/report.mjs';
import { loadSet } from '../lib/sets.mjs';

const THESIS_TIME_LIMIT_MS = 4000;

/** The thesis's figures are its totals over 21 runs of the 1,187 solvable bays, as means a bay. */
export const TRIAD_AND_PILOT = [
  { algorithm: 'triad', variant: 'restricted', thesis: [4955.3] },
  { algorithm: 'triad', variant: 'unrestricted', thesis: [4662.5, 29.39] },
  { algorithm: 'pilot', variant: 'restricted', thesis: [4473.0, 30.62] },
  { algorithm: 'pilot', variant: 'unrestricted', thesis: [4246.6, 29.57] },
];

/** Triad and Pilot beside the thesis. */
export async function heuristics(planner, options) {
  await measureHeuristics(TRIAD_AND_PILOT, loadSet('firmino', options), planner, options);
}

/** Prints a row for each method, and returns the methods with their `runs`. */
export async function measureHeuristics(methods, bays, planner, { data, sample }) {
  // The first row would otherwise pay for compiling the solver.
  await planner.run(bays, { algorithm: 'triad', variant: 'unrestricted' });
  const measured = [];
  for (const method of methods) {
    const { algorithm, variant, algorithmOptions = {} } = method;
    const runs = await planner.run(bays, {
      algorithm,
      variant,
      algorithmOptions,
      timeLimitMs: THESIS_TIME_LIMIT_MS,
    });
    measured.push({
      ...method,
      name: [algorithm, ...Object.values(algorithmOptions)].join(' '),
      runs,
    });
  }

  // The thesis's means are of the whole set, and would mislead beside a sample's.
  const isWholeSet = data && sample === 1;
  printTable(
    measured.map(({ name, variant, runs, thesis: [seconds, relocations] = [] }) => ({
      Method: name,
      Variant: variant,
      'Crane s': meanOf(runs, 'craneSeconds').toFixed(1),
      ...(isWholeSet && {
        'Thesis s': seconds?.toFixed(1),
        Difference: seconds && percentFrom(seconds, meanOf(runs, 'craneSeconds')),
      }),
      'Relocations (thesis)':
        meanOf(runs, 'relocations').toFixed(2) +
        (isWholeSet && relocations ? ` (${relocations})` : ''),
      'ms a bay': meanOf(runs, 'solveMs').toFixed(2),
      'M moves/s': (sumOf(runs, 'work') / sumOf(runs, 'solveMs') / 1000).toFixed(1),
    })),
  );
  return measured;
}
