import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BlockOverview, Profile } from '../api/wire';
import { type Choice, SelectField, TextField } from '../parts/fields';
import { counted } from '../parts/format';
import { widthOf } from '../stock/blocks';
import { BLOCK_FIELDS, blockIn, withBlock } from './draft-profile';

const SIZES = {
  stacks: { label: 'Stacks per bay', most: 64 },
  maxTiers: { label: 'Height limit', most: 16 },
};

const NAMES = {
  stackNames: { label: 'Stack names', hint: 'In order, such as 00,01,02' },
  tierNames: { label: 'Tier names', hint: 'From the ground, such as 02,04,06' },
};
const NAME_FIELDS = Object.keys(NAMES) as (keyof typeof NAMES)[];

const AS_SHOWN = 'As the file shows';

const LISTS: [field: 'bayNumbering' | 'dateOrder' | 'encoding', label: string, Choice[]][] = [
  [
    'bayNumbering',
    'Bay numbering',
    [
      ['odd-even', '20s odd, 40s even'],
      ['plain', 'No shared ground'],
    ],
  ],
  [
    'dateOrder',
    'Order of dates',
    [
      ['dmy', 'Day, month, year'],
      ['mdy', 'Month, day, year'],
      ['ymd', 'Year, month, day'],
    ],
  ],
  [
    'encoding',
    'Alphabet, if not Unicode',
    [
      ['windows-1252', 'Western European'],
      ['windows-1250', 'Central European'],
      ['windows-1251', 'Cyrillic'],
      ['windows-1253', 'Greek'],
      ['windows-1254', 'Turkish'],
      ['windows-1256', 'Arabic'],
      ['windows-1258', 'Vietnamese'],
      ['gbk', 'Chinese, simplified'],
      ['big5', 'Chinese, traditional'],
      ['shift_jis', 'Japanese'],
      ['cp949', 'Korean'],
    ],
  ],
];

type Size = keyof typeof SIZES;

interface Props {
  profile: Profile;
  /** As the file was last read without an error. */
  blocks: readonly BlockOverview[];
  onProfile: (profile: Profile) => void;
}

/** What an export does not say about itself. */
export function ShapeFields({ profile, blocks, onProfile }: Props): VNode {
  const [numbering, dateOrder, alphabet] = LISTS.map(([field, label, choices]) => {
    const value = profile[field] ?? '';
    const isListed = value === '' || choices.some(([choice]) => choice === value);
    return (
      <SelectField
        label={label}
        value={value}
        onValue={(chosen) => onProfile({ ...profile, [field]: chosen || undefined })}
        choices={[['', AS_SHOWN], ...choices, ...(isListed ? [] : [[value, value] as const])]}
      />
    );
  });
  return (
    <>
      <div class="fields">
        {(Object.keys(SIZES) as Size[]).map((size) => (
          <SelectField
            label={SIZES[size].label}
            value={String(profile[size] ?? '')}
            onValue={(chosen) => onProfile({ ...profile, [size]: Number(chosen) || undefined })}
            choices={sizeChoices(size, AS_SHOWN)}
          />
        ))}
        {numbering}
        {dateOrder}
      </div>
      <BlockSizes profile={profile} blocks={blocks} onProfile={onProfile} />
      <details>
        <summary>Names and alphabet</summary>
        <div class="fields">
          {NAME_FIELDS.map((field) => (
            <NamesField
              {...NAMES[field]}
              names={profile[field]}
              onNames={(names) => onProfile({ ...profile, [field]: names })}
            />
          ))}
          {alphabet}
        </div>
      </details>
    </>
  );
}

function BlockSizes({ profile, blocks, onProfile }: Props): VNode | null {
  const [isOpen, setIsOpen] = useState(false);
  const sized = (profile.blocks ?? []).filter((block) =>
    BLOCK_FIELDS.some((field) => block[field]),
  );
  // A file that a block's own size refuses has never been read, and that size must still be within reach.
  const names = (blocks.length > 0 ? blocks : sized).flatMap(({ name }) => name ?? []);
  if (names.length === 0) return null;

  const sizesOf = (name: string): VNode[] => {
    const block = blocks.find((one) => one.name === name);
    const taken = block && {
      stacks: widthOf(block),
      maxTiers: block.bays.reduce((most, { maxTiers }) => Math.max(most, maxTiers), 0),
    };
    return (Object.keys(SIZES) as Size[]).map((size) => {
      const stated = blockIn(profile, name)?.[size];
      return (
        <SelectField
          key={`${name} ${size}`}
          label={`${name}: ${SIZES[size].label.toLowerCase()}`}
          value={String(stated ?? '')}
          onValue={(chosen) =>
            onProfile(withBlock(profile, name, { [size]: Number(chosen) || undefined }))
          }
          choices={sizeChoices(size, taken && !stated ? `As above (${taken[size]})` : 'As above')}
        />
      );
    });
  };
  const namesOf = (name: string): VNode[] =>
    NAME_FIELDS.filter((field) => blockIn(profile, name)?.[field]).map((field) => (
      <NamesField
        key={`${name} ${field}`}
        label={`${name}: ${NAMES[field].label.toLowerCase()}`}
        hint={NAMES[field].hint}
        names={blockIn(profile, name)?.[field]}
        onNames={(given) => onProfile(withBlock(profile, name, { [field]: given }))}
      />
    ));
  const own = names.filter((name) => sized.some((block) => block === blockIn(profile, name)));
  return (
    <details onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>
        Sizes by block
        {own.length > 0 &&
          `: set for ${counted(own.length, 'block')}, in place of the general ones`}
      </summary>
      <div class="fields">
        {isOpen && names.flatMap((name) => [...sizesOf(name), ...namesOf(name)])}
      </div>
    </details>
  );
}

function sizeChoices(size: Size, unset: string): Choice[] {
  const numbers = Array.from({ length: SIZES[size].most }, (_, index) => String(index + 1));
  return [['', unset], ...numbers.map((number): Choice => [number, number])];
}

function NamesField(props: {
  label: string;
  hint: string;
  names: string[] | undefined;
  onNames: (names: string[] | undefined) => void;
}): VNode {
  const { label, hint, names = [], onNames } = props;
  const [typed, setTyped] = useState('');
  const namesIn = (text: string): string[] => text.split(',').flatMap((name) => name.trim() || []);
  const change = (text: string): void => {
    setTyped(text);
    onNames(namesIn(text).length > 0 ? namesIn(text) : undefined);
  };
  // What was typed keeps its last comma, for as long as it says the same.
  const value = namesIn(typed).join() === names.join() ? typed : names.join();
  return <TextField label={label} hint={hint} value={value} onValue={change} />;
}
