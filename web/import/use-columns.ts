import { useMemo, useRef, useState } from 'preact/hooks';
import type { Profile, TablePreview } from '../api/wire';
import { type Column, type Field, isChosen, withChoices, withColumn } from './draft-profile';

interface Columns {
  columns: Column[];
  choose: (column: Column, field: Field | null) => void;
}

/** A file's columns, with the user's choices. Each choice makes a new draft of the profile. */
export function useColumns(
  table: TablePreview | undefined,
  profile: Profile,
  onDraft: (draft: Profile) => void,
): Columns {
  // A choice shows at once, and until the server has read the file with it.
  const [chosen, setChosen] = useState<{ of: typeof table; columns: Column[] }>();
  const read = useMemo(() => withChoices(table?.columns ?? [], profile), [table]);
  const columns = chosen && chosen.of === table ? chosen.columns : read;
  const recognised = useRef(new Map<string, Field>()).current;

  const choose = (column: Column, field: Field | null): void => {
    if (column.field && !isChosen(profile, column)) recognised.set(column.title, column.field);
    onDraft(withColumn(profile, columns, column, field, recognised.get(column.title)));
    const fieldOf = (one: Column): Field | null =>
      one === column ? field : one.field === field ? null : one.field;
    setChosen({ of: table, columns: columns.map((one) => ({ ...one, field: fieldOf(one) })) });
  };
  return { columns, choose };
}
