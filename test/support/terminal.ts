import { importYard } from '../../src';
import { example } from './api';

export const EXAMPLE_FILES = {
  inventory: example('inventory.csv'),
  loadList: example('load-list.csv'),
};
export const EXAMPLE_OPTIONS = {
  positionFormat: '{block}-{bay}-{stack}-{tier}',
  stacks: 6,
  maxTiers: 5,
};

export const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));

/** The bays of an inventory given as lines, with two stacks of two tiers unless told otherwise. */
export async function baysOf(lines, options = {}, loadList = undefined) {
  const files = { inventory: lines.join('\n'), loadList: loadList?.join('\n') };
  return (await importYard(files, { stacks: 2, maxTiers: 2, ...options })).bays;
}

/** The ids in each bay's stacks. */
export const layoutOf = (bays) =>
  Object.fromEntries(
    bays.map(({ id, stacks }) => [id, stacks.map((stack) => stack.map((held) => held.id))]),
  );

/** Each warning as "row: message", without those about the made-up container numbers. */
export const warningsOf = ({ warnings }) =>
  warnings
    .filter(({ message }) => !message.includes('ISO 6346 number'))
    .map(({ row, message }) => `${row}: ${message}`);

export const containing = (...texts) => texts.map((text) => expect.stringContaining(text));
