import { quote } from '../../yard/phrases';
import { isRare } from './flaws';
import type { Inventory } from './inventory';
import type { RowNotes } from './row-notes';
import type { Sites } from './sites';

/** Skips a few such rows with a warning. More than a few point to a wrong option, and are errors. */
export function reportUnplaced(inventory: Inventory, sites: Sites, notes: RowNotes): void {
  const { unplaced, absent, skipped } = inventory;
  // Repeats and departed units count as rows, so the only units in the yard can pass for a few.
  const isNonePlaced =
    inventory.units.length > 0 &&
    sites.blocks.every((block) => [...block.sites.values()].every(({ piles }) => piles.size === 0));
  const areSkipped = !isNonePlaced && isRare(unplaced.length, inventory.rowCount);
  for (const { row, id, priority, finding } of unplaced) {
    if (!areSkipped) {
      notes.error(row, finding);
      continue;
    }
    const outcome = `${id ? quote(id) : 'The row'} is skipped, so check that it is in no stack that the plan uses.`;
    notes.warn(row, `${finding} ${outcome}`, 'unplaced');
    skipped.unplaced++;
    if (id) absent.set(id, { row, cause: 'its position cannot be read', priority, isStray: true });
  }
}
