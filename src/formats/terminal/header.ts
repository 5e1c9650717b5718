import { invalidInput, type YardplanError } from '../../yard/errors';
import { oneOf, quote } from '../../yard/phrases';
import { chooseColumns, type ColumnChoice } from './column-choice';
import { type Field, FIELDS, titleKey } from './column-names';
import { isIsoNumber, normalizeContainerNumber } from './container-number';
import type { ImportOptions } from './import-options';

/** The header is looked for in this many rows that hold something. */
export const MOST_TITLE_ROWS = 50;

type Mapping = NonNullable<ImportOptions['columns']>;

export interface Header extends ColumnChoice {
  /** From 1. */
  row: number;
  titles: readonly string[];
  /** The fields that the user wants left unread. */
  unread: ReadonlySet<Field>;
}

/** How surely a row is the header. A title that is a guess counts half. */
export function strengthOf(choice: ColumnChoice | undefined): number {
  return choice ? choice.columns.size - choice.guessed.size / 2 : 0;
}

/** In a file with no titles, `columns` can name the first row's cells, and that container would be lost. */
export function checkIsNoRecord({ row, titles, columns }: Header, subject: string): void {
  const [container, tier] = (['container', 'tier'] as const).map(
    (field) => (columns.get(field) ?? []).map((column) => titles[column].trim()).at(0) ?? '',
  );
  const isNumber = (text: string): boolean => /^\d+$/.test(text);
  // Some forms number all of their columns in place of titles.
  if (isIsoNumber(normalizeContainerNumber(container)) || (isNumber(tier) && !isNumber(container)))
    throw recordAsHeader(subject, row, container);
}

export function recordAsHeader(subject: string, row: number, container: string): YardplanError {
  return invalidInput(
    `${subject} has no header: row ${row} is the record of ${quote(container)}. Add a row of titles above it.`,
  );
}

/** Tells fields by their titles: the user's own first, then the usual ones, and then any others. */
export class HeaderFinder {
  private readonly mapped = new Map<string, Field>();
  private readonly unread = new Set<Field>();
  private readonly mappedTitles = new Map<string, string>();
  private readonly required = new Set<string>();

  /** `defaults` are a profile's. They serve all of a terminal's files, so a file may lack them. */
  constructor(mapping: Mapping = {}, defaults: Mapping = {}) {
    for (const field of FIELDS) this.map(field, mapping[field]);
    for (const [key] of this.mapped) this.required.add(key);
    for (const field of FIELDS) if (mapping[field] === undefined) this.map(field, defaults[field]);
  }

  /** Of the rows that name a container column, the first that names the most fields. */
  find(rows: Iterable<readonly [row: number, cells: readonly string[]]>): Header | undefined {
    let best: Header | undefined;
    let tried = 0;
    for (const [row, titles] of rows) {
      if (titles.every((title) => title.trim() === '')) continue;
      const { mapped: fieldOf, unread } = this;
      const choice = chooseColumns(titles, { fieldOf, unread });
      if (choice && strengthOf(choice) > strengthOf(best))
        best = { row, titles, unread, ...choice };
      if (++tried === MOST_TITLE_ROWS) break;
    }
    return best;
  }

  /**
   * Throws for a title in `columns` that no header has. Returns the profile's titles that none has.
   */
  checkMappingUsed(headers: readonly Header[]): string[] {
    const keys = new Set(headers.flatMap(({ titles }) => titles.map(titleKey)));
    const missing: string[] = [];
    for (const [key, title] of this.mappedTitles) {
      if (keys.has(key)) continue;
      if (!this.required.has(key)) {
        const field = this.mapped.get(key);
        if (!headers.some(({ columns }) => field && columns.has(field))) missing.push(title);
        continue;
      }
      const titles = headers.flatMap((header) => header.titles).filter(Boolean);
      throw invalidInput(
        `columns names ${quote(title)}, but no column has that title. Use ${oneOf(titles.slice(0, 30))}` +
          `${/\P{ASCII}/u.test(title) ? ', or name the code page with the encoding option' : ''}.`,
      );
    }
    return missing;
  }

  private map(field: Field, titles: Mapping[Field]): void {
    for (const title of [titles ?? []].flat()) {
      const key = titleKey(title);
      if (this.required.has(key)) continue;
      if ((this.mapped.get(key) ?? field) !== field)
        throw invalidInput(`columns gives the title ${quote(title)} to two fields. Keep one.`);
      if (key === '') {
        this.unread.add(field);
      } else {
        this.mapped.set(key, field);
        this.mappedTitles.set(key, title);
      }
    }
  }
}
