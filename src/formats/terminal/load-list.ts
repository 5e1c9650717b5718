import { invalidInput } from '../../yard/errors';
import { quote } from '../../yard/phrases';
import { keyOf } from './axis';
import type { Inventory } from './inventory';
import type { PositionFormat, PositionParts } from './position-format';
import { priorityReader } from './priorities';
import type { Table } from './table';

/** Gives the listed containers their priorities. */
export function applyLoadList(table: Table, inventory: Inventory, format: PositionFormat): void {
  const { notes } = table;
  const rows = table.rows(['container', 'priority', 'position']);
  if (rows.length === 0 && notes.errors.length === 0)
    throw invalidInput('The load list has no container. Check that it is complete.');
  if (!table.has('priority'))
    notes.warn(table.header.row, 'It has no sequence column, so containers leave in row order.');
  const readPriority = priorityReader(table, rows);
  const unitOf = new Map(inventory.units.map((unit) => [unit.container.id, unit]));
  const listedIn = new Map<string, number>();

  rows.forEach(({ number, cells }, index) => {
    const id = notes.accept(number, table.containerNumber(cells));
    const priority =
      cells.priority === undefined ? index + 1 : notes.accept(number, readPriority(cells.priority));
    if (id === undefined) return;
    const earlier = listedIn.get(id);
    const unit = unitOf.get(id);
    listedIn.set(id, earlier ?? number);
    if (earlier) {
      notes.error(number, `${quote(id)} is also in row ${earlier}. Keep one of them.`);
    } else if (!inventory.rowOf.has(id)) {
      const where = inventory.away.has(id) ? 'yard, says the inventory' : 'inventory';
      notes.error(
        number,
        `${quote(id)} is not in the ${where}. Correct it, or take it off the list.`,
      );
    } else if (unit) {
      unit.container.priority = priority ?? null;
      if (!cells.position || agrees(cells.position, unit.parts, format)) return;
      notes.warn(
        number,
        `${quote(id)} is at ${quote(cells.position)} here, but at ` +
          `${quote(format.write(unit.parts))} in the inventory, which is used.`,
      );
    }
  });
}

/** A load list may leave off a position's beginning. One in another form cannot be compared. */
function agrees(position: string, parts: PositionParts, format: PositionFormat): boolean {
  const fromEnd = (text: string): string[] =>
    text
      .split(/[^\p{L}\d]+/u)
      .map(keyOf)
      .reverse();
  const listed = fromEnd(position);
  const known = fromEnd(format.write(parts));
  if (listed.length < 3 && !format.read(position)) return true;
  return listed.slice(0, known.length).every((label, index) => label === known[index]);
}
