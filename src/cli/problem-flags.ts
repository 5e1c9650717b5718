import { readFileSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { decodeText } from '../formats/decode-text';
import { asNumber, type OverrideTexts, readOverrides } from '../formats/overrides';
import { ALGORITHM_NAMES } from '../solver/registry';
import { CRANE_PRESET_NAMES } from '../yard/crane';
import { messageOf } from '../yard/errors';
import { OBJECTIVES, ORDERS, VARIANTS } from '../yard/problem';

type OverrideName = keyof OverrideTexts;

interface Flag {
  usage: string;
  help: string;
  /** Turns the flag's argument into the override's text. */
  read?: (argument: string, previous: string | undefined) => string;
}

const FLAGS: Record<OverrideName, Flag> = {
  algorithm: { usage: '-a, --algorithm <name>', help: ALGORITHM_NAMES.join(', ') },
  algorithmOptions: {
    usage: '-o, --option <name=value>',
    help: 'an option of the algorithm; repeatable (see "yardplan algorithms")',
    read: addAlgorithmOption,
  },
  variant: { usage: '--variant <name>', help: VARIANTS.join(' or ') },
  objective: { usage: '--objective <name>', help: OBJECTIVES.join(' or ') },
  crane: {
    usage: '--crane <crane>',
    help: `${CRANE_PRESET_NAMES.join(', ')}, a JSON object, or a .json file that holds one`,
    read: (crane) => (crane.endsWith('.json') ? decodeText(readFileSync(crane)) : crane),
  },
  order: { usage: '--order <name>', help: `where priorities hold: ${ORDERS.join(' or ')}` },
  timeLimitMs: { usage: '--time-limit <ms>', help: 'search time per bay' },
  workLimit: {
    usage: '--work-limit <moves>',
    help: 'evaluated moves per bay; replaces the time limit, and is repeatable on any machine',
  },
  seed: { usage: '--seed <number>', help: 'for the methods that draw at random' },
  maxTiers: { usage: '--max-tiers <tiers>', help: 'the height limit of every bay' },
};

/** Adds the flags that override a file, and returns a function that gives their values. */
export function addProblemFlags(
  command: Command,
  names: readonly OverrideName[] = Object.keys(FLAGS) as OverrideName[],
): () => OverrideTexts {
  const texts: OverrideTexts = {};
  for (const name of names) {
    const { usage, help, read = (argument: string): string => argument } = FLAGS[name];
    const record = (argument: string): string => {
      texts[name] = read(argument, texts[name]);
      readOverrides({ [name]: texts[name] });
      return argument;
    };
    command.addOption(
      new Option(usage, help)
        .helpGroup('Options that override the file:')
        .argParser(asUsageError(record)),
    );
  }
  return () => texts;
}

/** Makes a failure to read a flag's argument count as wrong usage. */
export function asUsageError<Value>(
  parse: (argument: string) => Value,
): (argument: string) => Value {
  return (argument) => {
    try {
      return parse(argument);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

function addAlgorithmOption(argument: string, previous = '{}'): string {
  const match = /^([^=]+)=(.*)$/.exec(argument);
  if (!match) throw new Error('Write it as name=value.');
  const [, name, text] = match;
  const value = text === 'true' || text === 'false' ? text === 'true' : asNumber(text);
  return JSON.stringify({ ...(JSON.parse(previous) as object), [name]: value });
}
