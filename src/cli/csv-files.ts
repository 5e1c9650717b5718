import { mkdir, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { formatCsv } from '../formats/csv-work-list';
import { invalidInput, messageOf } from '../yard/errors';
import { quote } from '../yard/phrases';
import type { Plan } from '../yard/plan';
import type { Problem } from '../yard/problem';

/** What the work lists of a problem file are named after. */
export function stemOf(file: string): string {
  return file === '-' ? 'plan' : parse(file).name;
}

/** Writes one work list for each crane into the folder, and returns their paths. */
export async function writeCraneLists(
  folder: string,
  file: string,
  problem: Problem,
  plan: Plan,
): Promise<string[]> {
  const lists = plan.cranes.map(({ block = null, crane }) => {
    // Encoded, so that a block's name cannot lead out of the folder.
    const name = [
      stemOf(file),
      ...(block === null ? [] : [encodeURIComponent(block)]),
      `crane-${crane}.csv`,
    ].join('-');
    return { path: join(folder, name), text: formatCsv(problem, plan, { block, crane }) };
  });
  try {
    await mkdir(folder, { recursive: true });
    for (const { path, text } of lists) await writeFile(path, text);
  } catch (error) {
    throw invalidInput(
      `The work lists cannot be written to ${quote(folder)}: ${messageOf(error)}.`,
    );
  }
  return lists.map(({ path }) => path);
}
