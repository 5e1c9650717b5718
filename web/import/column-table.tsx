import type { VNode } from 'preact';
import type { TablePreview } from '../api/wire';
import { type Column, type Field, isSame } from './draft-profile';

const FIELD_NAMES: Record<Field, string> = {
  container: 'Container number',
  position: 'Whole position',
  block: 'Block',
  bay: 'Bay',
  stack: 'Stack',
  tier: 'Tier',
  type: 'ISO type',
  length: 'Length',
  weight: 'Weight',
  reefer: 'Needs a plug',
  hazardClass: 'Hazard class',
  locked: 'Locked',
  state: 'In the yard or not',
  due: 'Due to leave',
  dueTime: 'Due: time of day',
  dueFrom: 'Due: window opens',
  dueTo: 'Due: window closes',
  dueToDate: 'Due: last day',
  priority: 'Order (not stored)',
};

interface Props {
  columns: readonly Column[];
  rows: TablePreview['rows'];
  onField: (column: Column, field: Field | null) => void;
}

export function ColumnTable({ columns, rows, onField }: Props): VNode {
  return (
    <div class="frame columns">
      <table aria-label="First rows">
        <thead>
          <tr>
            <th class="figure" aria-label="Row number">
              #
            </th>
            {columns.map((column, index) => (
              <th key={index} class={column.field ? 'taken' : undefined}>
                {column.title || <i>No title</i>}
                <select
                  aria-label={`Column ${column.title || index + 1}`}
                  // A column is chosen by its title.
                  disabled={column.title === ''}
                  value={column.field ?? ''}
                  onChange={({ currentTarget: { value } }) =>
                    onField(column, value ? (value as Field) : null)
                  }
                >
                  <option value="">Not used</option>
                  {Object.entries(FIELD_NAMES).map(([field, name]) => (
                    <option key={field} value={field}>
                      {name}
                    </option>
                  ))}
                </select>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, cells }) => (
            <tr key={row}>
              <td class="figure quiet">{row}</td>
              {cells.map((cell, index) => (
                <td class={columns[index].field ? undefined : 'quiet'}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** What the user must still choose, in the page's words and not in those of the options. */
export function missingChoice(columns: readonly Column[], hasFormat: boolean): string | undefined {
  const countOf = (field: Field): number =>
    columns.filter((column) => column.field === field).length;
  const rivals = columns.filter(({ field }) => field && countOf(field) > 1);
  const twin = rivals.find((one) =>
    rivals.some((two) => one !== two && isSame(one.title, two.title)),
  );
  if (twin)
    return `Several columns are titled “${twin.title}”. Give them different titles in the file, or set them to “Not used”.`;
  const twice = rivals.at(0)?.field;
  if (twice)
    return `Several columns could be the ${FIELD_NAMES[twice].toLowerCase()}. Set the others to “Not used”.`;
  if (countOf('container') === 0) return 'Choose the column that holds the container numbers.';
  const lacking = (['bay', 'stack', 'tier'] as const).filter((field) => countOf(field) === 0);
  if (lacking.length === 0) return undefined;
  if (countOf('position') > 0) return hasFormat ? undefined : 'Choose how a position is written.';
  return `Choose a column for the ${new Intl.ListFormat('en-GB').format(lacking)}, or one for the whole position.`;
}
