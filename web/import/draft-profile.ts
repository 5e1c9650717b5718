import type { BlockOverview, Profile, TablePreview } from '../api/wire';

// The user's choices are made in a copy of the stored profile. The preview and the import both read by it.

export type Column = TablePreview['columns'][number];
export type Field = NonNullable<Column['field']>;
type Titles = NonNullable<Profile['columns']>;
type BlockProfile = NonNullable<Profile['blocks']>[number];

/** The columns with the profile's choices, which the server shows only once it can use them. */
export function withChoices(
  columns: readonly Column[],
  { columns: titles = {} }: Profile,
): Column[] {
  const fields = Object.keys(titles) as Field[];
  return columns.map(({ title, field }) => ({
    title,
    field: field ?? fields.find((one) => title && titlesOf(titles, one).includes(title)) ?? null,
  }));
}

/** Takes a column for a field, or for none. The titles of the terminal's other files stay. */
export function withColumn(
  profile: Profile,
  columns: readonly Column[],
  column: Column,
  field: Field | null,
): Profile {
  const titles: Titles = { ...profile.columns };
  const elsewhere = (one: Field): string[] =>
    titlesOf(titles, one).filter(
      (kept) => kept && !columns.some(({ title }) => isSame(title, kept)),
    );
  const set = (one: Field, list: string[]): void => {
    titles[one] = list.length > 1 ? list : list.at(0);
  };

  if (column.field) {
    const twin = columns.find(
      (other) => other.field === column.field && !isSame(other.title, column.title),
    );
    const isChosen = titlesOf(titles, column.field).some((own) => own && isSame(own, column.title));
    // An empty title leaves the field unread in every file, so it is only for a column that the server took unasked.
    const rest = twin ? [twin.title] : field || isChosen ? [] : [''];
    set(column.field, [...elsewhere(column.field), ...rest]);
  }
  if (field) set(field, [...elsewhere(field), column.title]);
  return { ...profile, columns: titles };
}

export function blockIn({ blocks = [] }: Profile, name: string): BlockProfile | undefined {
  const keyOf = (text: string): string => text.replace(/^0+(?=\d+$)/, '');
  return blocks.find((block) => isSame(keyOf(block.name), keyOf(name)));
}

export function withBlock(profile: Profile, name: string, change: Partial<BlockProfile>): Profile {
  const old = blockIn(profile, name);
  const changed = { name, ...old, ...change };
  const saysMore =
    Object.values<unknown>(changed).filter((value) => value !== undefined).length > 1;
  const blocks = [
    ...(profile.blocks ?? []).filter((block) => block !== old),
    ...(saysMore ? [changed] : []),
  ];
  return { ...profile, blocks: blocks.length > 0 ? blocks : undefined };
}

export const BLOCK_FIELDS = ['stacks', 'maxTiers', 'stackNames', 'tierNames'] as const;

/**
 * The draft as it is to be kept. A profile reshapes every stored bay, so where the yard has blocks
 * that the file lacks, what was chosen for all bays is kept for the file's blocks alone.
 */
export function profileToKeep(
  draft: Profile,
  stored: Profile,
  inFile: readonly BlockOverview[],
  inYard: readonly BlockOverview[],
): Profile {
  const others = inYard.filter((block) => !inFile.some(({ name }) => name === block.name));
  if (others.length === 0) return draft;
  let kept = draft;
  for (const field of BLOCK_FIELDS) {
    if (String(draft[field]) === String(stored[field])) continue;
    kept = { ...kept, [field]: stored[field] };
    for (const { name } of inFile) {
      if (name !== null && blockIn(kept, name)?.[field] === undefined)
        kept = withBlock(kept, name, { [field]: draft[field] });
    }
  }
  // A profile has one numbering for all blocks.
  const renumbers = others.some(({ bayNumbering }) => bayNumbering !== draft.bayNumbering);
  return draft.bayNumbering && renumbers ? { ...kept, bayNumbering: stored.bayNumbering } : kept;
}

function titlesOf(titles: Titles, field: Field): string[] {
  return [titles[field] ?? []].flat();
}

/** As the server matches titles: without case, accents and punctuation. */
const LOOSELY = new Intl.Collator('en', { sensitivity: 'base', ignorePunctuation: true });

export function isSame(a: string, b: string): boolean {
  return LOOSELY.compare(a, b) === 0;
}
