import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { checkDigitOf } from '../../dist/formats/terminal/container-number.js';
import { Random } from '../../dist/yard/random.js';
import { OVERSIZED_INPUTS } from '../../test/support/oversized-inputs.js';
import { workbookOf } from '../../test/support/workbook.js';
import { printTable } from '../lib/report.mjs';

const SIZES = [5_000, 50_000];
const RUNS = 3;
const BAYS_PER_BLOCK = 40;
const OPTIONS = { positionFormat: 'Y-{block}.{bay}.{stack}.{tier}', stacks: 6, maxTiers: 5 };
const TITLES =
  'Unit Nbr,Type ISO,Category,T-State,Position,Line Op,Weight (kg),Frght Kind,Reqs Power,IMDG';

const WRITERS = { CSV: stringify, xlsx: (rows) => workbookOf({ Units: rows }) };

const IMPORT_AND_MEASURE = `
  const [library, file, options] = process.argv.slice(1);
  const { importYard } = require(library);
  const inventory = require('node:fs').readFileSync(file);
  const [started, idleKb] = [performance.now(), process.memoryUsage().rss / 1024];
  const cpu = process.cpuUsage();
  importYard({ inventory }, JSON.parse(options)).then(({ bays }) => console.log(JSON.stringify({
    ms: performance.now() - started,
    peakKb: process.resourceUsage().maxRSS,
    cpuMs: process.cpuUsage(cpu).user / 1000,
    idleKb,
    containers: bays.flatMap((bay) => bay.stacks.flat()).length,
  })));`;

const REFUSE_AND_MEASURE = `
  const [library, file] = process.argv.slice(1);
  const { importYard, readProblem } = require(library);
  const inventory = require('node:fs').readFileSync(file);
  const started = performance.now();
  (async () => (file.endsWith('table') ? importYard({ inventory }) : readProblem(inventory)))()
    .then(() => 'accepted', (error) => error.code)
    .then((answer) => console.log(JSON.stringify({ answer, ms: performance.now() - started })));`;

const library = join(import.meta.dirname, '../../dist/index.js');

/** How an import grows with its rows, and how soon bad input is refused. Each run has a new process. */
export function importing() {
  const folder = mkdtempSync(join(tmpdir(), 'yardplan-bench-'));
  try {
    printTable(Object.keys(WRITERS).flatMap((format) => growthOf(format, folder)));
    printTable(Object.keys(OVERSIZED_INPUTS).map((name) => refusalOf(name, folder)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function growthOf(format, folder) {
  const runs = SIZES.map((size) => {
    const file = join(folder, 'inventory');
    writeFileSync(file, WRITERS[format](inventoryOf(size)));
    return medianRun(file, size);
  });
  const ratio = (run, measure) => (measure(run) / measure(runs[0])).toFixed(1);
  const addedKb = ({ peakKb, idleKb }) => peakKb - idleKb;
  return runs.map((run) => ({
    Format: format,
    Rows: run.containers,
    'Took ms': run.ms.toFixed(0),
    '× time': ratio(run, ({ ms }) => ms),
    'CPU ms': run.cpuMs.toFixed(0),
    'Peak MB': (run.peakKb / 1024).toFixed(0),
    'Added MB': (addedKb(run) / 1024).toFixed(0),
    '× added': ratio(run, addedKb),
  }));
}

function refusalOf(name, folder) {
  const file = join(folder, /^(CSV|workbook)/.test(name) ? 'table' : 'problem');
  writeFileSync(file, OVERSIZED_INPUTS[name]());
  const args = ['--max-old-space-size=512', '-e', REFUSE_AND_MEASURE, library, file];
  const { answer, ms } = JSON.parse(execFileSync(process.execPath, args));
  return { 'Under a 512 MB heap': name, Answer: answer, 'Took ms': ms.toFixed(0) };
}

function medianRun(file, size) {
  const args = ['-e', IMPORT_AND_MEASURE, library, file, JSON.stringify(OPTIONS)];
  const runs = Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, args)));
  if (runs[0].containers !== size) throw new Error(`Only ${runs[0].containers} were imported.`);
  return runs.sort((a, b) => a.ms - b.ms)[RUNS >> 1];
}

/** Stacks of two to five containers, with the rows in no order. */
function inventoryOf(size) {
  const random = new Random(size);
  const twoDigits = (number) => String(number).padStart(2, '0');
  const rows = [];
  for (let pile = 0; rows.length < size; pile++) {
    const bay = Math.floor(pile / OPTIONS.stacks);
    const block = `B${Math.floor(bay / BAYS_PER_BLOCK) + 1}`;
    const place = `${twoDigits((bay % BAYS_PER_BLOCK) + 1)}.${twoDigits((pile % OPTIONS.stacks) + 1)}`;
    const height = Math.min(2 + random.below(4), size - rows.length);
    for (let tier = 1; tier <= height; tier++) {
      const serial = `DEMU${100_000 + rows.length}`;
      const position = `Y-${block}.${place}.${tier}`;
      const weightKg = 4000 + random.below(24_000);
      const id = serial + checkDigitOf(serial);
      rows.push([id, '42G1', 'Export', 'Yard', position, 'DEM', weightKg, 'FCL', 'N', '']);
    }
  }
  return [['Units'], [], TITLES.split(','), ...random.shuffle(rows)];
}
