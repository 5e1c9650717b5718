import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkDigitOf } from '../../dist/formats/terminal/container-number.js';
import { generateProblem, parseProblem, readProblem, solve } from '../../dist/index.js';
import { screenBays } from '../../dist/scheduling/admission.js';
import { joinPlans } from '../../dist/scheduling/join-plans.js';
import { splitProblem } from '../../dist/scheduling/split-problem.js';
import { mean, percentFrom, printTable, sum } from '../lib/report.mjs';

const VARIANTS = ['restricted', 'unrestricted'];
const FULL_BLOCK = { bays: 8, stacks: 6, maxTiers: 5, fill: 0.9 };
const FULL_BLOCKS = 10;
const COPIES = 10;

const PLAN_AND_MEASURE = `
  const [library, inventory, loadList, options] = process.argv.slice(1);
  const { importProblem, solve } = require(library);
  const { readFileSync } = require('node:fs');
  const [cpu, idleKb] = [process.cpuUsage(), process.memoryUsage().rss / 1024];
  const files = { inventory: readFileSync(inventory), loadList: readFileSync(loadList) };
  importProblem(files, {}, JSON.parse(options)).then(({ problem }) => solve(problem)).then((plan) =>
    console.log(JSON.stringify({
      ...plan.metrics,
      skipped: plan.skipped.length,
      cpuMs: process.cpuUsage(cpu).user / 1000,
      addedKb: process.resourceUsage().maxRSS - idleKb,
    })));`;

/** What moves between bays save in full blocks, and what becomes of bays that have no plan alone. */
export async function fullBlocks(planner, { data, sample }) {
  const rows = [];
  for (const crane of ['firmino', 'lee-lee']) {
    for (const stay of [0, 0.7]) {
      for (const variant of VARIANTS)
        rows.push(await savingOf(planner, { crane, variant }, stay, FULL_BLOCKS / sample));
    }
  }
  printTable(rows);
  if (data) printTable(await rescuesOf(join(data, 'firmino')));
}

async function savingOf(planner, options, stay, count) {
  const seconds = { bay: [], block: [], twoInBay: [], twoInBlock: [] };
  for (let seed = 1; seed <= count; seed++) {
    const generated = generateProblem({ ...FULL_BLOCK, stay, seed });
    const problem = parseProblem({ ...generated, ...options, timeLimitMs: 250 });
    const bayPlans = await planner.planParts(splitProblem(problem));
    const makespan = async (relocateWithin, count) =>
      (await joinPlans({ ...problem, relocateWithin, cranes: { count, gap: 2 } }, bayPlans)).metrics
        .makespanSeconds;
    seconds.bay.push(await makespan('bay', 1));
    seconds.block.push(await makespan('block', 1));
    seconds.twoInBay.push(await makespan('bay', 2));
    seconds.twoInBlock.push(await makespan('block', 2));
  }
  return {
    Crane: options.crane,
    'Stay %': 100 * stay,
    Variant: options.variant,
    'Within bays s': mean(seconds.bay).toFixed(0),
    'Within the block': percentFrom(sum(seconds.bay), sum(seconds.block)),
    'Two cranes': percentFrom(sum(seconds.twoInBay), sum(seconds.twoInBlock)),
  };
}

async function rescuesOf(folder) {
  const impossible = readdirSync(folder)
    .map((file) => readProblem(readFileSync(join(folder, file))))
    .filter((problem) => screenBays({ ...problem, partial: true }).length > 0);
  const rows = [];
  for (const variant of VARIANTS) {
    const [beside, alone] = [[], []];
    for (const problem of impossible) {
      const [bay] = problem.bays;
      const empty = { maxTiers: bay.maxTiers, stacks: bay.stacks.map(() => []) };
      beside.push(
        await solve({ ...problem, variant, bays: [bay, empty], relocateWithin: 'block' }),
      );
      alone.push(await solve({ ...problem, variant, partial: true }));
    }
    rows.push({
      Variant: variant,
      'Planned whole beside an empty bay': beside.length,
      'Mean s': mean(beside.map(({ metrics }) => metrics.craneSeconds)).toFixed(1),
      'Retrieved alone': sum(alone.map(({ metrics }) => metrics.retrievals)),
      Skipped: sum(alone.map(({ skipped }) => skipped.length)),
    });
  }
  return rows;
}

/** A real depot's stock from its files to its plan, and ten copies of it. Each run has a new process. */
export function depot(_planner, { data }) {
  if (!data) throw new Error("This suite plans a depot's stock, and needs the data folder.");
  const files = ['depot-stock.csv', 'depot-orders.csv'].map((name) => join(data, 'terminal', name));
  const folder = mkdtempSync(join(tmpdir(), 'yardplan-bench-'));
  try {
    const copied = writeCopies(files, folder);
    const runs = [
      ['Depot', files, {}],
      ['Depot, unrestricted', files, { variant: 'unrestricted' }],
      ['Depot, within the block', files, { relocateWithin: 'block' }],
      [`${COPIES} depots`, copied, {}],
    ].map(([name, paths, options]) => ({ name, ...measure(paths, options) }));
    printTable(
      runs.map(({ name, retrievals, skipped, relocations, craneSeconds, cpuMs, addedKb }) => ({
        Yard: name,
        Retrieved: retrievals,
        Skipped: skipped,
        Relocations: relocations,
        'Crane s': craneSeconds.toFixed(0),
        'CPU s': (cpuMs / 1000).toFixed(1),
        'Added MB': (addedKb / 1024).toFixed(0),
      })),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function measure(paths, options) {
  const library = join(import.meta.dirname, '../../dist/index.js');
  const given = JSON.stringify({ partial: true, ...options });
  return JSON.parse(
    execFileSync(process.execPath, ['-e', PLAN_AND_MEASURE, library, ...paths, given]),
  );
}

/** Each copy has blocks and container numbers of its own. */
function writeCopies(files, folder) {
  const renumbered = (id, copy) => {
    const serial = `DP${String.fromCharCode(65 + copy)}U${id.slice(4, 10)}`;
    return serial + checkDigitOf(serial);
  };
  const copiers = [
    ([id, type, block, ...slot], copy) => [renumbered(id, copy), type, `${block}${copy}`, ...slot],
    ([turn, id], copy) => [turn, renumbered(id, copy)],
  ];
  return files.map((file, index) => {
    const [header, ...rows] = readFileSync(file, 'utf8').trim().split(/\r?\n/);
    const copies = Array.from({ length: COPIES }, (_, copy) =>
      rows.map((row) => copiers[index](row.split(','), copy).join()),
    );
    const path = join(folder, `${index}.csv`);
    writeFileSync(path, [header, ...copies.flat()].join('\n'));
    return path;
  });
}
