import { YardplanError } from '../../yard/errors';
import { counted, quote } from '../../yard/phrases';
import type { Bay } from '../../yard/problem';
import { Axis, keyOf } from './axis';
import type { ImportOptions } from './import-options';
import type { Unit } from './inventory';
import { smallWholeNumber } from './numbers';
import type { PositionReader } from './position-reader';
import type { RowNotes } from './row-notes';
import type { Table } from './table';

/** More than one problem may have, since a stored yard is planned a part at a time. */
const MOST_BAYS = 10_000;
const HIGHEST_BAY_NUMBER = 9_999;

interface Site {
  /** As the terminal spells it in positions. */
  label: string;
  /** By bay number, stack and tier, the last two from 0 and with holes. */
  bays: Map<number, (Unit | undefined)[][]>;
  stacks: number;
  tiers: number;
}

/** Stacks the units into bays, in order of block and number. */
export function buildBays(
  { notes, header }: Table,
  units: readonly Unit[],
  positions: PositionReader,
  options: ImportOptions,
): Bay[] {
  const axisOf = (part: 'stack' | 'tier', count: number | undefined): Axis => {
    const labels = units.map(({ parts }) => parts[part]);
    const names = options[`${part}Names`];
    return new Axis(part, { count, names }, labels, positions.digitsOf(part, labels));
  };
  const stackAxis = axisOf('stack', options.stacks);
  const tierAxis = axisOf('tier', options.maxTiers);
  const bayDigits = positions.digitsOf(
    'bay',
    units.map(({ parts }) => parts.bay),
  );
  const blocks = placeUnits(units, stackAxis, tierAxis, notes);
  const { compare } = new Intl.Collator('en', { numeric: true });

  return [...blocks]
    .sort(([a], [b]) => compare(a, b))
    .flatMap(([block, site]) => {
      const width = stackAxis.count ?? site.stacks;
      const maxTiers = tierAxis.count ?? site.tiers;
      if (stackAxis.count === undefined || tierAxis.count === undefined) {
        notes.warn(
          header.row,
          `The bays${block && ` of block ${quote(block)}`} are taken to have ${counted(width, 'stack')} ` +
            `and ${counted(maxTiers, 'tier')}. Set stacks and maxTiers if they have more.`,
        );
      }
      return [...site.bays]
        .sort(([a], [b]) => a - b)
        .map(([position, slots]): Bay => {
          const bay = String(position).padStart(bayDigits, '0');
          const parts = { block: site.label, bay, stack: '{stack}', tier: '{tier}' };
          return {
            id: `${block && `${block}-`}${String(position).padStart(2, '0')}`,
            block: block || null,
            position,
            maxTiers,
            stacks: Array.from({ length: width }, (_, stack) => pile(slots.at(stack) ?? [], notes)),
            workLimit: null,
            positionNames: {
              template: positions.format.write(parts),
              stacks: stackAxis.namesUpTo(width),
              tiers: tierAxis.namesUpTo(maxTiers),
            },
          };
        });
    });
}

function placeUnits(
  units: readonly Unit[],
  stackAxis: Axis,
  tierAxis: Axis,
  notes: RowNotes,
): Map<string, Site> {
  const blocks = new Map<string, Site>();
  let bayCount = 0;
  for (const unit of units) {
    const { row, parts } = unit;
    const bay = smallWholeNumber(parts.bay) ?? Infinity;
    const stack = stackAxis.placeOf(parts.stack);
    const tier = tierAxis.placeOf(parts.tier);
    if (bay > HIGHEST_BAY_NUMBER)
      notes.error(
        row,
        `The bay is ${quote(parts.bay)}, but must be a number up to ${HIGHEST_BAY_NUMBER}.`,
      );
    if (!stack) notes.error(row, stackAxis.objection(parts.stack));
    if (!tier) notes.error(row, tierAxis.objection(parts.tier));
    if (bay > HIGHEST_BAY_NUMBER || !stack || !tier) continue;

    const block = keyOf(parts.block);
    const label = /^\d+$/.test(parts.block) ? parts.block : block;
    const site: Site = blocks.get(block) ?? { label, bays: new Map(), stacks: 0, tiers: 0 };
    blocks.set(block, site);
    site.stacks = Math.max(site.stacks, stack);
    site.tiers = Math.max(site.tiers, tier);
    if (!site.bays.has(bay) && ++bayCount > MOST_BAYS) throw tooManyBays();
    const slots = site.bays.get(bay) ?? [];
    site.bays.set(bay, slots);

    const other = (slots[stack - 1] ??= [])[tier - 1];
    if (!other) slots[stack - 1][tier - 1] = unit;
    else if (other.container.id !== unit.container.id) {
      notes.error(
        row,
        `${quote(unit.container.id)} is in the same slot as ${quote(other.container.id)} of row ` +
          `${other.row}. Correct one of the positions.`,
      );
    }
  }
  return blocks;
}

function pile(tiers: readonly (Unit | undefined)[], notes: RowNotes): Bay['stacks'][number] {
  return tiers.flatMap((unit, below) => {
    if (unit && below > 0 && !tiers[below - 1]) {
      notes.error(
        unit.row,
        `${quote(unit.container.id)} floats: it is at tier ${below + 1}, with nothing at tier ` +
          `${below}. Correct its position, or add the container under it.`,
      );
    }
    return unit?.container ?? [];
  });
}

function tooManyBays(): YardplanError {
  return new YardplanError(
    'too-large',
    `The inventory has over ${counted(MOST_BAYS, 'bay')}, which is the limit. Import fewer blocks at once.`,
  );
}
