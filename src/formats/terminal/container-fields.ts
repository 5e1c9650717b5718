import { quote } from '../../yard/phrases';
import { type ContainerFields, containerFieldsSchema } from '../../yard/stacking-rules';
import type { Field } from './column-names';
import type { Flaw } from './flaws';
import { readingsOf } from './numbers';
import { Fault } from './row-notes';
import type { Row, Table } from './table';
import { type ContainerType, readTypeCode } from './type-codes';
import { readWeightKg } from './weights';

export const RULE_FIELDS: Field[] = ['type', 'length', 'weight', 'reefer', 'hazardClass', 'locked'];

const NOTHING = /^(-*|n\/?a|null|none)$/i;
const YES = /^(y|yes|t|true|x|1([.,]0+)?|✓|ja?|wahr|oui|vrai|s[ií]|sim|evet|có|да|是|예|on)$/i;
const NO =
  /^(n|no|f|false|0([.,]0+)?|nein|nee|nej|falsch|non|faux|n[aã]o|hayır|không|нет|否|아니오|off)$/i;

const NO_HAZARD = /^no[nt]?[ -]?(dg|imo|imdg|haz(ardous|mat)?|dangerous)$/i;

/** ISO's size codes for 8 ft 6 in. No container has such a length in feet. */
const SIZE_CODES = ['22', '42'];

type Reader<Value> = (table: Table, text: string, field: Field) => Value | Fault;

/** By field, a reader that returns a `Fault` for a cell that it cannot read. */
export const FIELD_READERS: Partial<Record<Field, Reader<unknown>>> = {
  type: (table, text) => {
    const { lengthFt, reefer } = readTypeCode(text);
    return lengthFt ?? reefer ?? table.fault('type', text, 'a size and type code');
  },
  length: readLength,
  weight: readWeightKg,
  reefer: readFlag,
  hazardClass: readHazardClass,
  locked: readFlag,
};

export function isNothing(text: string): boolean {
  return NOTHING.test(text);
}

/** Reads what the stacking rules need to know of containers. An empty cell gives no field. */
export class ContainerFieldReader {
  private readonly types = new Map<string, ContainerType>();
  /** Beside 22 or 42, a size of 45 is ISO's code for a high 40-footer. */
  private readonly hasSizeCodes: boolean;

  constructor(
    private readonly table: Table,
    rows: readonly Row[],
  ) {
    this.hasSizeCodes = rows.some(({ cells }) => SIZE_CODES.includes(cells.length ?? ''));
  }

  /** Reads a row's fields. A cell that cannot be read is added to `flaws`. */
  read(row: Row, flaws: Flaw[]): ContainerFields {
    const { table } = this;
    const type = this.typeIn(row);
    const statedFt = this.cell(row, 'length', this.readStated, flaws);
    if (table.has('type') || table.has('length')) this.warnOfType(row, type, statedFt);
    const lengthFt = statedFt ?? type.lengthFt;
    // An empty reefer needs no plug, but only a column of its own can tell.
    const reefer = table.has('reefer') ? this.cell(row, 'reefer', readFlag, flaws) : type.reefer;
    const weightKg = this.cell(row, 'weight', readWeightKg, flaws);
    const hazardClass = this.cell(row, 'hazardClass', readHazardClass, flaws);
    const locked = this.cell(row, 'locked', readFlag, flaws);

    const fields: ContainerFields = {};
    if (reefer) fields.reefer = true;
    if (lengthFt) fields.lengthFt = lengthFt;
    if (weightKg) fields.weightKg = weightKg;
    if (hazardClass) fields.hazardClass = hazardClass;
    // False is kept, since it lifts the lock of a stored container.
    if (table.has('locked')) fields.locked = Boolean(locked);
    return fields;
  }

  /** The length alone, and with no warning. */
  lengthOf(row: Row): number | undefined {
    const stated = row.cells.length ? this.readStated(this.table, row.cells.length) : undefined;
    return typeof stated === 'number' ? stated : this.typeIn(row).lengthFt;
  }

  private cell<Value>(
    row: Row,
    field: Field,
    reader: Reader<Value>,
    flaws: Flaw[],
  ): Value | undefined {
    const text = row.cells[field];
    const value = !text || isNothing(text) ? undefined : reader(this.table, text, field);
    if (!(value instanceof Fault)) return value;
    flaws.push({ kind: field, row: row.number, finding: value.message });
    return undefined;
  }

  private readonly readStated = (table: Table, text: string): number | Fault =>
    readLength(table, this.hasSizeCodes && /^[24L][25]$/i.test(text) ? `${text}G1` : text);

  /** Reads the type column or, without one, the length column, which may hold the whole code. */
  private typeIn({ cells }: Row): ContainerType {
    const text = cells.type ?? cells.length ?? '';
    let type = this.types.get(text);
    if (!type) this.types.set(text, (type = readTypeCode(text)));
    return type;
  }

  private warnOfType({ number, cells }: Row, type: ContainerType, statedFt?: number): void {
    const { table } = this;
    const text = cells.type ?? '';
    const warn = (kind: string, finding: string): void => {
      table.notes.warn(number, `The type ${quote(text)} ${finding}.`, kind);
    };
    if (isNothing(text)) {
      if (isNothing(cells.length ?? ''))
        table.notes.warn(number, 'It gives no length, so the container may land on any other.');
    } else if (statedFt === undefined && type.lengthFt === undefined) {
      warn('unknown type', 'is unknown, and so is the length');
    } else if (type.reefer === undefined && !table.has('reefer') && /\p{L}|\d{3}/u.test(text)) {
      warn('unknown kind', 'is of an unknown kind, and is not taken as a reefer');
    } else if (statedFt === undefined && type.mayBe45) {
      warn('45', "is taken as a high 40-footer, as in ISO 6346. Write 45' for one of 45 ft");
    }
  }
}

function readLength(table: Table, text: string): number | Fault {
  const number = readingsOf(text.replace(/^nom| ?(ft|feet|['’]|尺|英尺|呎)$/i, '')).at(0);
  const feet = number !== undefined && number < 1000 ? number : (readTypeCode(text).lengthFt ?? 0);
  // 12.19 is a 40-footer in metres.
  const isFeet = feet >= 10 && feet <= 60 && (feet >= 20 || Number.isInteger(feet));
  return isFeet ? feet : table.fault('length', text, 'in feet, such as 20 or 40');
}

/** Undefined if the text says neither yes nor no. */
export function flagIn(text: string): boolean | undefined {
  if (YES.test(text)) return true;
  return NO.test(text) ? false : undefined;
}

function readFlag(table: Table, text: string, field: Field): boolean | Fault {
  return flagIn(text) ?? table.fault(field, text, 'Y or N');
}

function readHazardClass(table: Table, text: string): string | undefined | Fault {
  if (NO.test(text) || NO_HAZARD.test(text)) return undefined;
  const spelled = text
    .toUpperCase()
    .replace(/^(?:(?:IMDG|IMO|DG|CLASSE?|CLASE|KLASSE|CL)[ .:-]?){1,2}| ?[类類]$/, '')
    .replace(/^([1245]|6(?=,[12])),(?=\d)/, '$1.')
    .replace(/^(\d)(?:[.,]0+|(\.\d)0+)$/, '$1$2');
  return (
    containerFieldsSchema.shape.hazardClass.safeParse(spelled).data ??
    table.fault('hazardClass', text, 'one IMDG class, such as 3 or 5.1')
  );
}
