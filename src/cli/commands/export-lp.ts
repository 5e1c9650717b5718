import type { Command } from 'commander';
import { formatLp } from '../../formats/lp-export';
import { readOverrides } from '../../formats/overrides';
import { loadProblem } from '../../formats/read-problem';
import { addProblemFlags } from '../problem-flags';
import { readInput } from '../read-input';
import { Remarks } from '../remarks';

export function addExportLp(program: Command): void {
  const command = program
    .command('export-lp')
    .description("print a bay's integer program as an LP file, for CPLEX or Gurobi")
    .argument('<file>', 'a problem file with one bay, or - for standard input')
    .addHelpText('after', '\nExample:\n  yardplan export-lp bay.json > bay.lp');
  const overrideTexts = addProblemFlags(command, ['variant', 'objective', 'crane', 'maxTiers']);

  command.action(async (file: string) => {
    const remarks = new Remarks();
    const overrides = readOverrides(overrideTexts());
    const { problem } = remarks.add(loadProblem(await readInput(file), overrides));
    remarks.print(file);
    process.stdout.write(formatLp(problem));
  });
}
