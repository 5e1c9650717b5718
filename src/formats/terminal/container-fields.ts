import { type ContainerFields, containerFieldsSchema } from '../../yard/stacking-rules';
import { quote } from '../../yard/phrases';
import { type Field, titleKey } from './column-names';
import { readingsOf } from './numbers';
import type { Fault } from './row-notes';
import type { Row, Table } from './table';

export const RULE_FIELDS: Field[] = ['type', 'length', 'weight', 'reefer', 'hazardClass', 'locked'];

const NOTHING = /^(-*|n\/?a|null|none)$/i;
const YES = /^(y|yes|t|true|x|1([.,]0+)?|✓|ja|wahr|oui|vrai|s[ií]|sim)$/i;
const NO = /^(n|no|f|false|0([.,]0+)?|nein|falsch|non|faux|n[aã]o)$/i;

/** By the first character of an ISO 6346 size and type code. */
const LENGTHS_FT = new Map(
  Object.entries({
    1: 10,
    2: 20,
    3: 30,
    4: 40,
    9: 45,
    B: 24,
    G: 41,
    H: 43,
    L: 45,
    M: 48,
    N: 49,
    P: 53,
  }),
);

const UNIT = /(kgs?|m?t|tonnes|lbs?)$/;
const KG_PER_POUND = 0.45359237;
/** No two readings of one number fit in here, since they differ a thousandfold. */
const PLAUSIBLE_KG = { least: 150, most: 100_000 };

/** What the stacking rules need to know of a row's container. An empty cell gives no field. */
export function readContainerFields(table: Table, { number, cells }: Row): ContainerFields {
  const read = <Value>(
    field: Field,
    reader: (table: Table, text: string, field: Field) => Value | Fault,
  ): Value | undefined => {
    const text = cells[field] ?? '';
    return NOTHING.test(text) ? undefined : table.notes.accept(number, reader(table, text, field));
  };
  const type = read('type', (_, text) => text.toUpperCase().replace(/[ '’]/g, ''));
  const lengthFt = read('length', readLength) ?? (type ? lengthOfType(type) : undefined);
  if (type && lengthFt === undefined)
    table.notes.warn(number, `The type ${quote(cells.type)} is unknown, and so is the length.`);
  // An empty reefer needs no plug, but only a column of its own can tell.
  const reefer = table.has('reefer') ? read('reefer', readFlag) : type?.[2] === 'R';
  const weightKg = read('weight', readWeightKg);
  const hazardClass = read('hazardClass', readHazardClass);
  const locked = read('locked', readFlag);

  const fields: ContainerFields = {};
  if (reefer) fields.reefer = true;
  if (lengthFt) fields.lengthFt = lengthFt;
  if (weightKg) fields.weightKg = weightKg;
  if (hazardClass) fields.hazardClass = hazardClass;
  // False is kept, since it lifts the lock of a stored container.
  if (table.has('locked')) fields.locked = Boolean(locked);
  return fields;
}

function lengthOfType(type: string): number | undefined {
  // Trade names give the length in feet, where ISO's 45 is a high 40-footer.
  const trade = /^(45(?=H[CQ]|PW)|48|53)[A-Z]{2}$/.exec(type);
  if (trade) return Number(trade[1]);
  return /^[A-Z\d]{4}$/.test(type) ? LENGTHS_FT.get(type[0]) : undefined;
}

function readLength(table: Table, text: string): number | Fault {
  const number = text.replace(/^nom| ?(ft|feet|['’])$/i, '');
  const feet = readingsOf(number).at(0) ?? lengthOfType(text.toUpperCase()) ?? 0;
  return feet >= 10 && feet <= 60 ? feet : table.fault('length', text, 'in feet, such as 20 or 40');
}

function readFlag(table: Table, text: string, field: Field): boolean | Fault {
  if (YES.test(text)) return true;
  return NO.test(text) ? false : table.fault(field, text, 'Y or N');
}

/** Zero is what exports give for an unknown weight. */
function readWeightKg(table: Table, text: string): number | Fault {
  const lower = text.toLowerCase();
  const unit = (UNIT.exec(lower) ?? unitIn(table.titleOf('weight')))?.[1] ?? 'kg';
  const kgPerUnit = unit.startsWith('k') ? 1 : unit.startsWith('l') ? KG_PER_POUND : 1000;
  return (
    readingsOf(lower.replace(UNIT, '').trim())
      .map((value) => Math.round(value * kgPerUnit * 100) / 100)
      .find((kg) => kg === 0 || (kg >= PLAUSIBLE_KG.least && kg <= PLAUSIBLE_KG.most)) ??
    table.fault(
      'weight',
      text,
      `a container's weight in ${unit}. Another unit goes in the title, as in "Weight (t)"`,
    )
  );
}

function unitIn(title: string): RegExpExecArray | null {
  return (
    /[\s([_](kgs?|m?t|tonnes|lbs?)[)\]]?$/.exec(title.toLowerCase()) ??
    /(?:weight|wt)(kgs?|m?t|tonnes|lbs?)$/.exec(titleKey(title))
  );
}

function readHazardClass(table: Table, text: string): string | undefined | Fault {
  if (NO.test(text)) return undefined;
  const spelled = text
    .toUpperCase()
    .replace(/^(IMDG|IMO|CLASS) ?/, '')
    .replace(/^([1245]|6(?=,[12])),(?=\d)/, '$1.')
    .replace(/^(\d)(?:[.,]0+|(\.\d)0+)$/, '$1$2');
  return (
    containerFieldsSchema.shape.hazardClass.safeParse(spelled).data ??
    table.fault('hazardClass', text, 'one IMDG class, such as 3 or 5.1')
  );
}
