import type { Command } from 'commander';
import { readOverrides } from '../../formats/overrides';
import { reportOf } from '../../yard/errors';
import { printFailure } from '../batch';
import { ImportFlags } from '../import-flags';
import { addProblemFlags } from '../problem-flags';
import { readInput } from '../read-input';
import { Remarks } from '../remarks';

const HELP = `
A summary, warnings and faulty rows go to standard error. "solve", "submit" and "evaluate" take an
inventory with the same flags.

Example:
  yardplan import inventory.csv --load-list load-list.csv \\
    --position-format "{block}-{bay}-{stack}-{tier}" --stacks 6 --max-tiers 5 > yard.json`;

export function addImport(program: Command): void {
  const command = program
    .command('import')
    .description("print a terminal's inventory and load list as problem JSON")
    .argument('<inventory>', 'a CSV, TSV or xlsx file, or - for standard input')
    .addHelpText('after', HELP);
  const importFlags = new ImportFlags(command);
  const overrideTexts = addProblemFlags(command);

  command.action(async (file: string) => {
    try {
      const overrides = readOverrides(overrideTexts());
      const remarks = new Remarks();
      const { problem } = remarks.add(await importFlags.import(await readInput(file), overrides));
      remarks.print(file);
      console.log(JSON.stringify(problem));
    } catch (error) {
      printFailure(file, reportOf(error));
    }
  });
}
