import type { Command } from 'commander';
import { readOverrides } from '../../formats/overrides';
import { readProblem } from '../../formats/read-problem';
import { formatPlan } from '../../formats/work-list';
import { SolverPool } from '../../platform/solver-pool';
import { type FileResult, runBatch } from '../batch';
import { addProblemFlags, threadsOption } from '../problem-flags';
import { readInput } from '../read-input';

const HELP = `
A file is problem JSON, or in the Firmino, Caserta or Lee and Lee format; its content tells which.
Exits with 0, with 1 if any file failed, or with 2 for wrong usage.

Examples:
  yardplan solve bay.json
  yardplan solve --variant unrestricted --algorithm pilot --json bays/*.txt`;

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('plan files here, with no server')
    .argument('<file...>', 'problem files, or - for standard input')
    .option('--json', 'print one line per file: { file, plan } or { file, error }')
    .addOption(threadsOption())
    .addHelpText('after', HELP);
  const overrideTexts = addProblemFlags(command);

  command.action(async (files: string[], flags: { json?: true; threads: number }) => {
    const overrides = readOverrides(overrideTexts());
    const threads = Math.min(flags.threads, files.length);
    const pool = new SolverPool(threads);
    const handle = async (file: string): Promise<FileResult> => {
      const problem = readProblem(await readInput(file), overrides);
      const plan = await pool.plan(problem);
      return { fields: { plan }, describe: () => formatPlan(problem, plan) };
    };
    // Twice the threads, so that the next file is read while each thread is busy.
    await runBatch({ files, concurrency: 2 * threads, json: flags.json ?? false, handle });
    await pool.close();
  });
}
