import { invalidInput } from '../../yard/errors';
import { checkLimit } from '../../yard/limits';
import { quote } from '../../yard/phrases';
import type { Container } from '../../yard/problem';
import { keyOf } from './axis';
import type { Field } from './column-names';
import { readContainerFields, RULE_FIELDS } from './container-fields';
import { doubtAbout } from './container-number';
import type { ImportOptions } from './import-options';
import type { PositionParts } from './position-format';
import type { PositionReader } from './position-reader';
import { priorityReader } from './priorities';
import { Fault } from './row-notes';
import type { Table } from './table';

/** A row of the inventory that is in the yard. */
export interface Unit {
  row: number;
  container: Container;
  parts: PositionParts;
}

export interface Inventory {
  units: Unit[];
  /** The first row of every container number, with those that gave no unit. */
  rowOf: Map<string, number>;
  /** The numbers of the units that are not in the yard. */
  away: Set<string>;
}

export function readInventory(
  table: Table,
  positions: PositionReader,
  { blocks }: ImportOptions,
  withPriorities: boolean,
): Inventory {
  const { notes } = table;
  const fields: Field[] = ['container', ...positions.fields, ...RULE_FIELDS];
  const rows = table.rows(withPriorities ? [...fields, 'priority'] : fields);
  const readPriority = priorityReader(table, rows);
  const wanted = blocks && new Set(blocks.map(keyOf));
  const inventory: Inventory = { units: [], rowOf: new Map(), away: new Set() };

  for (const row of rows) {
    const { number, cells } = row;
    const parts = positions.read(cells);
    const given = table.containerNumber(cells);
    if (typeof parts === 'string') {
      notes.warn(
        number,
        `${quote(cells.container)} is not in the yard (${parts}), and is skipped.`,
      );
      if (typeof given === 'string') inventory.away.add(given);
      continue;
    }
    const id = notes.accept(number, given);
    const earlier = id === undefined ? undefined : inventory.rowOf.get(id);
    if (earlier) notes.error(number, `${quote(id)} is also in row ${earlier}. Keep one of them.`);
    else if (id !== undefined) inventory.rowOf.set(id, number);
    if (parts instanceof Fault) {
      notes.error(number, parts.message);
    } else if (wanted?.has(keyOf(parts.block)) ?? true) {
      const doubt = id && doubtAbout(id);
      if (doubt) notes.warn(number, `${quote(id)} ${doubt}. Check it for a typing error.`);
      const priority = cells.priority ? notes.accept(number, readPriority(cells.priority)) : null;
      // A faulty row keeps its slot, or the container above it would seem to float.
      const container = { id: id ?? '', priority: priority ?? null };
      Object.assign(container, readContainerFields(table, row));
      inventory.units.push({ row: number, container, parts });
    }
  }
  checkLimit('containers', inventory.units.length, 'The number of containers');
  if (notes.errors.length === 0) checkNotEmpty(inventory.units, blocks);
  return inventory;
}

function checkNotEmpty(units: readonly Unit[], blocks: readonly string[] = []): void {
  const found = new Set(units.map(({ parts }) => keyOf(parts.block)));
  const missing = blocks.find((block) => !found.has(keyOf(block)));
  if (missing !== undefined)
    throw invalidInput(`blocks names ${quote(missing)}, but the inventory has nothing there.`);
  if (units.length === 0)
    throw invalidInput('The inventory has no container in the yard. Check that it is complete.');
}
