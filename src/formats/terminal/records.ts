import { quote } from '../../yard/phrases';
import { keyOf } from './axis';
import type { Unit } from './inventory';
import type { Table } from './table';

/** Finds the containers that an inventory has in more than one row. */
export class Records {
  /** The row that gives each container. It has no unit if its block is not imported. */
  private readonly kept = new Map<string, { row: number; unit: Unit | undefined }>();

  constructor(private readonly table: Table) {}

  /** False if the row only says again what an earlier one did. */
  add(id: string, number: number, unit?: Unit): boolean {
    const earlier = this.kept.get(id);
    if (!earlier?.unit) this.kept.set(id, { row: number, unit });
    if (!earlier) return true;
    if (unit && earlier.unit && contentOf(unit) === contentOf(earlier.unit)) {
      const message = `It repeats row ${earlier.row} for ${quote(id)}, and is skipped.`;
      this.table.notes.warn(number, message, 'repeated row');
      return false;
    }
    const flag = (suspect: Unit | undefined, otherRow: number): void => {
      const finding = `${quote(id)} is also in row ${otherRow}. Keep one of them.`;
      if (suspect?.flaws.some(({ kind }) => kind === 'twice') === false)
        suspect.flaws.push({ kind: 'twice', row: suspect.row, finding });
    };
    flag(earlier.unit, number);
    flag(unit, earlier.row);
    if (unit && earlier.unit) {
      unit.isBlank = true;
      earlier.unit.container.priority ??= unit.container.priority;
    }
    return true;
  }
}

function contentOf({ parts, container, flaws }: Unit): string {
  const unreadable = flaws.filter(({ kind }) => kind !== 'twice').length;
  return JSON.stringify([Object.values(parts).map(keyOf), container, unreadable]);
}
