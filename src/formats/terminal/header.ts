import { invalidInput } from '../../yard/errors';
import { oneOf, quote } from '../../yard/phrases';
import {
  type Field,
  FIELDS,
  meaningOfRow,
  titleKey,
  usualField,
  VAGUE_TITLES,
} from './column-names';
import type { ImportOptions } from './import-options';

/** The header is looked for in this many rows that hold something. */
export const MOST_TITLE_ROWS = 50;
const MOST_COLUMNS = 1000;

export interface Header {
  /** From 1. */
  row: number;
  titles: readonly string[];
  /** For each field that was found, the columns that could be it, from 0. */
  columns: Map<Field, number[]>;
}

/** Tells fields by their titles: the user's own first, and then the usual ones. */
export class HeaderFinder {
  private readonly mapped = new Map<string, Field>();
  private readonly unread = new Set<Field>();
  private readonly mappedTitles = new Map<string, string>();

  constructor(mapping: ImportOptions['columns'] = {}) {
    for (const field of FIELDS) {
      for (const title of [mapping[field] ?? []].flat()) {
        const key = titleKey(title);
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

  /** Of the rows that name a container column, the first that names the most fields. */
  find(rows: Iterable<readonly [row: number, cells: readonly string[]]>): Header | undefined {
    let best: Header | undefined;
    let tried = 0;
    for (const [row, titles] of rows) {
      if (titles.every((title) => title.trim() === '')) continue;
      const columns = this.columnsIn(titles);
      if (columns.has('container') && columns.size > (best?.columns.size ?? 0))
        best = { row, titles, columns };
      if (++tried === MOST_TITLE_ROWS) break;
    }
    return best;
  }

  /** Refuses a title of the user's that none of the headers has. */
  checkMappingUsed(headers: readonly Header[]): void {
    const keys = new Set(headers.flatMap(({ titles }) => titles.map(titleKey)));
    for (const [key, title] of this.mappedTitles) {
      if (keys.has(key)) continue;
      const titles = headers.flatMap((header) => header.titles).filter(Boolean);
      throw invalidInput(
        `columns names ${quote(title)}, but no column has that title. Use ${oneOf(titles.slice(0, 30))}.`,
      );
    }
  }

  private columnsIn(titles: readonly string[]): Header['columns'] {
    const keys = titles.slice(0, MOST_COLUMNS).map(titleKey);
    const own = new Set(keys.map((key) => this.mapped.get(key)));
    const plain = new Set(keys.filter((key) => !VAGUE_TITLES.has(key)).map(usualField));
    const hasBay = own.has('bay') || plain.has('bay');
    const columns: Header['columns'] = new Map();
    keys.forEach((key, column) => {
      const usual = key === 'row' ? meaningOfRow(hasBay) : usualField(key);
      const replaced =
        usual &&
        (own.has(usual) || this.unread.has(usual) || (VAGUE_TITLES.has(key) && plain.has(usual)));
      const field = this.mapped.get(key) ?? (replaced ? undefined : usual);
      if (!field) return;
      if (!columns.get(field)?.push(column)) columns.set(field, [column]);
    });
    return columns;
  }
}
