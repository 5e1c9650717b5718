import { readingsOf, wholeNumberReader } from './numbers';
import type { Fault } from './row-notes';
import type { Row, Table } from './table';

export function priorityReader(
  table: Table,
  rows: readonly Row[],
): (text: string) => number | Fault {
  const read = wholeNumberReader(rows.map(({ cells }) => cells.priority ?? ''));
  return (text) =>
    read(text) ??
    table.fault(
      'priority',
      text,
      readingsOf(text).length > 1 ? 'written without a separator' : 'a whole number',
    );
}
