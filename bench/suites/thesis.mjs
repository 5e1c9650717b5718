import { costBenefitOf } from '../../dist/comparison/report.js';
import { mean, meanOf, printTable } from '../lib/report.mjs';
import { containersIn, loadSet } from '../lib/sets.mjs';
import { measureHeuristics, TRIAD_AND_PILOT } from './heuristics.mjs';

const INDICES = ['mni', 'ladi', 'ri', 'ril', 'lsi', 'enar'];
const HEURISTICS = [
  ...TRIAD_AND_PILOT,
  { algorithm: 'reactive-grasp', variant: 'restricted', thesis: [4767.5, 29.08] },
  { algorithm: 'penalty', variant: 'unrestricted', thesis: [4790.2, 30.17] },
  { algorithm: 'case', variant: 'unrestricted', thesis: [5196.6, 32.16] },
  { algorithm: 'chain', variant: 'restricted', thesis: [5101.6, 31.26] },
  ...INDICES.map((index) => ({
    algorithm: 'greedy',
    algorithmOptions: { index },
    variant: 'restricted',
    thesis: index === 'ri' ? [5525.9, 33.35] : undefined,
  })),
];

const EXACT = [
  { algorithm: 'a-star', variant: 'restricted', thesis: 148 },
  { algorithm: 'a-star', variant: 'unrestricted', thesis: 21 },
  { algorithm: 'dijkstra', variant: 'restricted', thesis: 147 },
  { algorithm: 'dijkstra', variant: 'unrestricted', thesis: 3 },
];
const EXACT_TIME_LIMIT_MS = 10_000;
const FAILURES_IN_A_ROW = 5;
/** Those of 10 and 12 containers. */
const ALWAYS_TRIED = 16;

/** Table 10: the largest and the mean gap in percent, and the share of optimal plans. */
const THESIS_DISTANCES = {
  'pilot unrestricted': '6.7, 1.5, 52',
  'triad unrestricted': '15.1, 4.5, 29',
  'reactive-grasp restricted': '13.6, 1.2, 49',
  'pilot restricted': '19.4, 2.1, 34',
  'triad restricted': '27.2, 7.4, 7',
};

/** Table 9. Its ratio for Dijkstra repeats A*'s by mistake, and is worked out here from its columns. */
const THESIS_COST_BENEFIT = { 'a-star': 0.000961, dijkstra: 0.0000131, triad: 0.984, pilot: 0.103 };

/** The thesis's tables: heuristics, exact methods, distance from the optimum, and cost-benefit. */
export async function thesis(planner, options) {
  const bays = loadSet('firmino', options).sort((a, b) => containersIn(a) - containersIn(b));
  const heuristics = await measureHeuristics(HEURISTICS, bays, planner, options);
  const greedy = heuristics.filter(({ algorithm }) => algorithm === 'greedy');
  greedy.sort((a, b) => meanOf(a.runs, 'relocations') - meanOf(b.runs, 'relocations'));
  console.log(
    `Indices by relocations: ${greedy.map((row) => row.algorithmOptions.index).join(', ')}`,
  );
  console.log(`In the thesis:          ${INDICES.join(', ')}\n`);

  const exact = await measureExact(bays, planner);
  printDistances(heuristics, exact);
  printCostBenefit([...exact, ...heuristics]);
  await measureIlp(bays, planner, exact[0].runs);
  if (options.data) await measureVossAndSchwarze(planner, options);
}

async function measureExact(bays, planner) {
  const hasRecentProof = (runs) =>
    runs.length < ALWAYS_TRIED ||
    Array.from(runs.slice(-FAILURES_IN_A_ROW)).some((run) => !run || run.provedOptimal);
  const measured = [];
  for (const { algorithm, variant, thesis } of EXACT) {
    const tried = await planner.run(
      bays,
      { algorithm, variant, timeLimitMs: EXACT_TIME_LIMIT_MS },
      hasRecentProof,
    );
    measured.push({
      algorithm,
      variant,
      thesis,
      runs: tried.map((run) => (run.provedOptimal ? run : undefined)),
    });
  }
  printTable(
    measured.map(({ algorithm, variant, thesis, runs }) => ({
      Method: algorithm,
      Variant: variant,
      'Proved in 10 s': runs.filter(Boolean).length,
      'Thesis, in 120 s': thesis,
      Tried: runs.length,
      'Most containers': runs.findLast(Boolean)?.retrievals,
      'ms a proof': meanOf(runs.filter(Boolean), 'solveMs').toFixed(0),
    })),
  );
  return measured;
}

function printDistances(heuristics, exact) {
  printTable(
    Object.entries(THESIS_DISTANCES).map(([key, thesis]) => {
      const { name, variant, runs } = heuristics.find(
        (row) => `${row.name} ${row.variant}` === key,
      );
      const optima = exact.find(
        (row) => row.algorithm === 'a-star' && row.variant === variant,
      ).runs;
      const gaps = optima.flatMap((best, bay) =>
        best ? 100 * (runs[bay].craneSeconds / best.craneSeconds - 1) : [],
      );
      return {
        Method: name,
        Variant: variant,
        Bays: gaps.length,
        'Largest gap %': Math.max(...gaps).toFixed(1),
        'Mean gap %': mean(gaps).toFixed(1),
        'Optimal %': (100 * mean(gaps.map((gap) => Number(gap < 1e-6)))).toFixed(0),
        'The same in the thesis': thesis,
      };
    }),
  );
}

function printCostBenefit(measured) {
  printTable(
    Object.entries(THESIS_COST_BENEFIT).map(([algorithm, thesis]) => {
      const [restricted, unrestricted] = measured
        .filter((row) => row.algorithm === algorithm)
        .map(({ runs }) => runs);
      const inBoth = (runs) => runs.filter((_, bay) => restricted[bay] && unrestricted[bay]);
      const row = costBenefitOf(algorithm, inBoth(restricted), inBoth(unrestricted));
      return {
        Method: algorithm,
        Bays: row.problems,
        'Crane time R/U': row.craneTimeRatio.toFixed(3),
        'Run time U/R': row.runTimeRatio.toFixed(1),
        'Cost-benefit': row.ratio.toPrecision(3),
        Thesis: thesis,
        'Unrestricted pays': row.unrestrictedPays ? 'yes' : 'no',
      };
    }),
  );
}

async function measureIlp(bays, planner, optima) {
  const rows = [];
  for (const containers of [10, 12]) {
    const chosen = bays.filter((bay) => containersIn(bay) === containers);
    const runs = await planner.run(chosen, { algorithm: 'ilp', timeLimitMs: 60_000 });
    const agrees = (run, index) =>
      run.provedOptimal && run.craneSeconds === optima[bays.indexOf(chosen[index])]?.craneSeconds;
    rows.push({
      Containers: containers,
      Bays: chosen.length,
      'ilp proved in 60 s': runs.filter((run) => run.provedOptimal).length,
      'Equal to a-star': runs.filter(agrees).length,
      'ms a bay': chosen.length > 0 ? meanOf(runs, 'solveMs').toFixed(0) : '',
    });
  }
  printTable(rows);
}

async function measureVossAndSchwarze(planner, { data }) {
  const bays = loadSet('caserta', { data, sample: 1 }, /^data3-3-/);
  const trolley = { ...bays[0].problem.crane, trolleyLoaded: 1.2, lane: 'left', start: 'lane' };
  const rows = [];
  for (const [name, crane, published] of [
    [
      'Handling 30 s, no hoist time',
      { ...trolley, hoistLoaded: 0, hoistEmpty: 0, handling: 30 },
      476.4,
    ],
    ['Hoist time, truck at tier 1.5', { ...trolley, truckTier: 1.5 }, 904.0],
  ]) {
    const runs = await planner.run(bays, {
      algorithm: 'a-star',
      crane,
      timeLimitMs: EXACT_TIME_LIMIT_MS,
    });
    rows.push({
      Crane: name,
      Proved: runs.filter((run) => run.provedOptimal).length,
      'a-star s': meanOf(runs, 'craneSeconds').toFixed(1),
      'Voß and Schwarze s': published.toFixed(1),
    });
  }
  printTable(rows);
}
