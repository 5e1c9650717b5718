import { overlappingPositions } from '../../yard/ground';
import { quote } from '../../yard/phrases';
import type { Bay } from '../../yard/problem';
import { blockProfileIn } from '../profile/profile';
import { type Naming, namingOf } from './axis';
import { buildBays } from './build-bays';
import { reportFlaws } from './flaws';
import { warnOfGround } from './ground-warnings';
import type { ImportOptions } from './import-options';
import type { Inventory } from './inventory';
import type { NumberingChoice } from './numbering';
import { smallWholeNumber } from './numbers';
import { placeUnits } from './place-units';
import type { PositionReader } from './position-reader';
import { type Block, Sites } from './sites';
import type { Table } from './table';
import { judgePiles } from './trust';
import { reportUnplaced } from './unplaced';

/** Stacks an inventory's units into bays, in order of block and number. */
export function layOut(
  table: Table,
  inventory: Inventory,
  positions: PositionReader,
  options: ImportOptions,
): { bays: Bay[]; choice: NumberingChoice } {
  const { notes } = table;
  const { units } = inventory;
  const labelsOf = (part: 'bay' | 'stack' | 'tier'): string[] =>
    units.map(({ parts }) => parts[part]);
  const naming = (part: 'stack' | 'tier'): Naming => {
    const labels = labelsOf(part);
    return namingOf(part, labels, positions.digitsOf(part, labels));
  };
  const sites = new Sites(options, { stack: naming('stack'), tier: naming('tier') });
  const strays = placeUnits(inventory, sites);
  reportUnplaced(inventory, sites, notes);
  warnOfEvenStacks(labelsOf('stack'), sites.blocks, table);
  warnOfProfile(sites.blocks, options, table);
  sites.addEmptyBays();

  const { blocks } = sites;
  const choice = chooseNumbering(blocks, inventory, options, table);
  const isOddEven = choice.numbering === 'odd-even';
  const flaws = strays.concat(blocks.flatMap((block) => judgePiles(block, isOddEven)));
  const stacks = blocks
    .flatMap((block) => [...block.sites.values()])
    .reduce((count, { piles }) => count + piles.size, 0);
  reportFlaws(flaws, { rows: units.length, stacks }, notes);
  if (isOddEven) for (const block of blocks) warnOfGround(block, notes);

  const bayDigits = positions.digitsOf('bay', labelsOf('bay'));
  const bays = blocks.flatMap((block) => buildBays(block, table, positions.format, bayDigits));
  return { bays, choice };
}

function chooseNumbering(
  blocks: readonly Block[],
  { lengths }: Inventory,
  { bayNumbering }: ImportOptions,
  { notes, header }: Table,
): NumberingChoice {
  if (bayNumbering) return { numbering: bayNumbering, reason: 'that was given' };
  const mayOverlap = blocks.some(({ sites }) =>
    [...sites.keys()].some((position) =>
      overlappingPositions(position).some((other) => sites.has(other)),
    ),
  );
  const choice = lengths.choose(mayOverlap);
  if (choice.doubt) {
    notes.warn(
      header.row,
      `The bay numbering is taken to be ${choice.numbering}, since ${choice.reason}. ` +
        `${choice.doubt} Set bayNumbering to settle it.`,
    );
  }
  return choice;
}

/** Warns of blocks and bays that the profile does not cover, and so gives no shape of their own. */
function warnOfProfile(
  blocks: readonly Block[],
  { profile = {} }: ImportOptions,
  { notes, header }: Table,
): void {
  if (!profile.blocks?.length) return;
  const listsAll = profile.blocks.some(({ firstBay }) => firstBay !== undefined);
  for (const { name, sites } of blocks) {
    const stated = blockProfileIn(profile, name);
    if (!stated && listsAll)
      notes.warn(
        header.row,
        `The profile does not list block ${quote(name)}.`,
        'unlisted block',
        name,
      );
    const { firstBay = 0, lastBay = Infinity } = stated ?? {};
    for (const { id, position } of sites.values()) {
      if (firstBay <= position && position <= lastBay) continue;
      const message = `Bay ${quote(id)} is outside the profile's bays ${firstBay} to ${lastBay}. It stands as recorded.`;
      notes.warn(header.row, message, 'outside the profile', id);
    }
  }
}

/** Some terminals number their stacks 02, 04, 06. A move to stack 03 could then not be made. */
function warnOfEvenStacks(
  labels: readonly string[],
  blocks: readonly Block[],
  { notes, header }: Table,
): void {
  const numbers = new Set([...new Set(labels)].map(smallWholeNumber));
  if (numbers.size < 3 || ![...numbers].every((number = 1) => number % 2 === 0)) return;
  if (blocks.some(({ sites }) => [...sites.values()].some(({ shape }) => shape.stackNames))) return;
  notes.warn(
    header.row,
    'All stacks in the file have even numbers, but the odd ones are taken to exist. If they do not, list the stacks in stackNames.',
  );
}
