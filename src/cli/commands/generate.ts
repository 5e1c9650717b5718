import type { Command } from 'commander';
import { asNumber } from '../../formats/overrides';
import {
  type GeneratedProblem,
  generateProblem,
  type GeneratorOptions,
  generatorOptionsSchema,
} from '../../yard/generator';
import { validate } from '../../yard/validation';
import { asUsageError } from '../problem-flags';

const FLAGS: Record<keyof GeneratorOptions, [usage: string, help: string]> = {
  bays: ['--bays <count>', 'bays in the block'],
  stacks: ['--stacks <count>', 'stacks in each bay'],
  maxTiers: ['--max-tiers <tiers>', 'the height limit'],
  fill: ['--fill <share>', 'the share of slots that hold a container, from 0 to 1'],
  stay: ['--stay <share>', 'the share of containers that stay, from 0 to 1'],
  groupSize: ['--group-size <count>', 'containers that share each priority'],
  seed: ['--seed <number>', 'the same seed gives the same problem'],
};

export function addGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description('print a random problem that has a plan')
    .addHelpText(
      'after',
      '\nExample:\n  yardplan generate --stacks 10 --max-tiers 6 --stay 0.5 | yardplan solve -',
    )
    .action((options: GeneratorOptions) => {
      console.log(formatProblem(generateProblem(options)));
    });

  for (const name of generatorOptionsSchema.keyof().options) {
    const schema = generatorOptionsSchema.shape[name];
    const read = asUsageError((argument) => validate(schema, asNumber(argument), 'The value'));
    command.option(...FLAGS[name], read, schema.parse(undefined));
  }
}

/** One bay to a line, which is easier to read and edit than one number to a line. */
function formatProblem({ bays }: GeneratedProblem): string {
  return `{ "bays": [\n${bays.map((bay) => `  ${JSON.stringify(bay)}`).join(',\n')}\n] }`;
}
