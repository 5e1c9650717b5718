import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Profile, TablePreview } from '../api/wire';
import { type Column, type Field, withChoices, withColumn } from './draft-profile';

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
  const dropped = useRef(new Set<string>()).current;

  const apply = (column: Column, field: Field | null): void => {
    onDraft(withColumn(profile, columns, column, field));
    const fieldOf = (one: Column): Field | null =>
      one === column ? field : one.field === field ? null : one.field;
    setChosen({ of: table, columns: columns.map((one) => ({ ...one, field: fieldOf(one) })) });
  };
  const choose = (column: Column, field: Field | null): void => {
    if (field) dropped.delete(column.title);
    else dropped.add(column.title);
    apply(column, field);
  };
  // Only the next reading shows whether the server takes a dropped column by its title alone.
  useEffect(() => {
    const retaken = columns.find(({ title, field }) => field && dropped.delete(title));
    if (retaken) apply(retaken, null);
    else dropped.clear();
  }, [table]);
  return { columns, choose };
}
