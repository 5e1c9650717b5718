import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProblem, readProblem } from '../../dist/index.js';
import { admit } from '../../dist/scheduling/admission.js';

/** A set's feasible bays, and how many were refused. Each bay is `{ file, content, problem }`. */
export function loadSet(name, { data, sample }, names = /./) {
  const files = data ? readFolder(join(data, name)) : generatedFiles();
  // Files come in runs of one shape, so a stride covers every shape.
  const all = files
    .filter(({ file }) => names.test(file))
    .filter((_, index) => index % sample === 0)
    .map((entry) => ({ ...entry, problem: readProblem(entry.content) }));
  const bays = all.filter(({ problem }) => isFeasible(problem));
  const title = data ? name : 'generated (give a data folder for the published figures)';
  console.log(
    `${title}: ${bays.length} bays, and ${all.length - bays.length} refused as infeasible\n`,
  );
  return bays;
}

/** Adds to each bay its row of the set's table of best known results, as `best`. */
export function withBestKnown(bays, name, { data }) {
  if (!data)
    throw new Error('This suite compares with published results, and needs the data folder.');
  const [headings, ...lines] = readFileSync(join(data, `${name}-best.csv`), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const rows = new Map(
    lines.map((cells) => [
      cells[0],
      Object.fromEntries(headings.map((heading, column) => [heading, cells[column]])),
    ]),
  );
  return bays.map((bay) => ({ ...bay, best: rows.get(bay.file) })).filter(({ best }) => best);
}

export const containersIn = ({ problem }) =>
  problem.bays.flatMap((bay) => bay.stacks.flat()).length;

function readFolder(folder) {
  return readdirSync(folder)
    .sort()
    .map((file) => ({ file, content: readFileSync(join(folder, file)) }));
}

/** The shapes of Firmino's set: 4 to 8 tiers and 5 to 16 stacks, from half full to 90 %. */
function generatedFiles() {
  return Array.from({ length: 5 * 12 * 5 }, (_, seed) => {
    const shape = {
      maxTiers: 4 + Math.floor(seed / 60),
      stacks: 5 + (Math.floor(seed / 5) % 12),
      fill: (5 + (seed % 5)) / 10,
    };
    return {
      file: `generated-${seed}`,
      content: JSON.stringify(generateProblem({ ...shape, seed })),
    };
  });
}

function isFeasible(problem) {
  try {
    admit(problem);
    return true;
  } catch (error) {
    if (error.code === 'infeasible') return false;
    throw error;
  }
}
