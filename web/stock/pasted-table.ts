// Finds the table in pasted text. The server's CSV reader would add a third to the page's size.
import { ISO_NUMBER, isIsoNumber, resemblesNumber } from './container-number';

const CONTAINER_TITLE =
  /^(container|unit|cntr|ctr|cont|equipment|box)(s|no|nr|nbr|num|number|nummer|id)?$/;
const SEQUENCE_TITLE = /^((load|loading)?(seq|sequence)(no|nr|nbr|number)?|loadorder)$/;
const PRIORITY_TITLE = /^prio(rity)?$/;
const THOUSANDS_COMMA = /(?<=\s\d{1,3}),(?=\d{3}\b)/g;
/** Where spaces part the cells, those within a number or a usual title do not. */
const WORD = new RegExp(
  `${ISO_NUMBER.source}(?!\\S)|(?:load(?:ing)? +)?\\S+(?: +(?:no|nr|nbr|number|id)\\.?(?!\\S))?`,
  'gi',
);
/** What a load list has beside a number: a count or weight, a type code, or a port's code. */
const DETAIL = /^(\d{1,5}\.?|\d\w[A-Z]\w|[A-Z]{3}|[A-Z]{5})$/;

export interface PastedTable {
  titles?: string[];
  rows: string[][];
  /** From 0: the columns of the containers, and of their order. */
  column: number;
  sequenceColumn?: number;
  isSpaced: boolean;
}

/** The rows that are not blank. A cell in quotes may hold separators, line breaks and doubled quotes. */
export function rowsOf(text: string, separators: string): string[][] {
  const rows = split(text, separators, '[^"]');
  // Two stray quotes, such as ditto marks, would make one cell of the rows between them.
  const swallows = rows.flat().some((cell) => /[\r\n]/.test(cell) && cell.match(ISO_NUMBER));
  return swallows ? split(text, separators, '[^"\\r\\n]') : rows;
}

function split(text: string, separators: string, inQuotes: string): string[][] {
  const ends = `${separators}\\r\\n`;
  const cell = new RegExp(`(?: *"((?:${inQuotes}|"")*)" *|([^${ends}]*))([${ends}]|$)`, 'g');
  const rows: string[][] = [[]];
  for (const match of text.matchAll(cell)) {
    const [, quoted, bare, end] = match as (string | undefined)[];
    rows[rows.length - 1].push((bare ?? quoted?.replaceAll('""', '"') ?? '').trim());
    if (!end || !separators.includes(end)) rows.push([]);
  }
  return rows.filter((cells) => cells.some(Boolean));
}

/** Undefined if the text is a plain list, in which every cell is a container. */
export function findTable(pasted: string): PastedTable | undefined {
  const ungrouped = pasted.replace(THOUSANDS_COMMA, '');
  const text = ungrouped.includes(',') ? pasted : ungrouped;
  for (const separator of '\t;,') {
    const rows = rowsOf(text, separator);
    if (isMost(rows, (cells) => cells.length > 1)) return tableOf(rows, separator);
  }
  const lines = rowsOf(text, '\t;,');
  if (lines.some(hasSeveral)) return undefined;
  const single = lines.map((cells) => cells.filter(Boolean));
  const words = single.map(([line]): string[] => line.match(WORD) ?? []);
  // Spaces may be part of an id, so they part cells only beside a container number or under titles.
  const isSpaced =
    isMost(words, (cells) => cells.length > 1) &&
    (isMost(words, (cells) => cells.some(resemblesNumber)) ||
      (words[0].length > 1 &&
        titled(words[0], CONTAINER_TITLE) !== undefined &&
        !/\d/.test(single[0][0])));
  return isSpaced ? tableOf(words, ' ') : tableOf(single, '\n');
}

function tableOf(all: string[][], separator: string): PastedTable | undefined {
  const header = headerRowIn(all);
  const titles = header < 0 ? undefined : all[header];
  const rows = all.slice(header + 1);
  const column = containerColumn(rows, titles && titled(titles, CONTAINER_TITLE));
  if (column === undefined) return undefined;

  if (!titles) {
    const others = rows.flatMap((cells) => cells.filter((cell, at) => cell && at !== column));
    if (others.some(isIsoNumber) || !isMost(rows, hasSeveral)) return undefined;
    // One typed line is more often a list than a row.
    const isTyped = rows.length === 1 && separator !== '\t';
    if (isTyped && 2 * others.filter((cell) => DETAIL.test(cell)).length < others.length)
      return undefined;
  }
  const sequenceColumn =
    titles && (titled(titles, SEQUENCE_TITLE) ?? titled(titles, PRIORITY_TITLE));
  return { titles, rows, column, sequenceColumn, isSpaced: separator === ' ' };
}

/** -1 without one. A table's header may follow a heading, such as the ship's name. */
function headerRowIn(rows: readonly string[][]): number {
  for (const [at, cells] of rows.slice(0, -1).entries()) {
    if (cells.some(isIsoNumber)) break;
    const isTitled = titled(cells, CONTAINER_TITLE) !== undefined;
    if (isTitled && (at === 0 || hasSeveral(cells))) return at;
  }
  return rows.length > 1 && hasSeveral(rows[0]) && !/\d/.test(rows[0].join('')) ? 0 : -1;
}

function hasSeveral(cells: readonly string[]): boolean {
  return cells.filter(Boolean).length > 1;
}

function titled(titles: readonly string[], pattern: RegExp): number | undefined {
  const at = titles.findIndex((title) =>
    pattern.test(title.toLowerCase().replace(/[\s._#-]/g, '')),
  );
  return at < 0 ? undefined : at;
}

/** Most rows decide, so that one mistyped number does not turn every other cell into a container. */
function containerColumn(rows: readonly string[][], named: number | undefined): number | undefined {
  const resembling = columnsOf(rows, resemblesNumber);
  if (named !== undefined && resembling.includes(named)) return named;
  const only = resembling.length === 1 ? resembling[0] : undefined;
  return columnsOf(rows, isIsoNumber).at(0) ?? named ?? only;
}

/** The columns in which most cells pass the test. */
export function columnsOf(rows: readonly string[][], test: (cell: string) => boolean): number[] {
  const counts = new Map<number, number>();
  for (const cells of rows)
    for (const [at, cell] of cells.entries())
      if (test(cell)) counts.set(at, (counts.get(at) ?? 0) + 1);
  return [...counts]
    .flatMap(([at, count]) => (2 * count > rows.length ? at : []))
    .sort((a, b) => a - b);
}

function isMost(rows: readonly string[][], test: (cells: string[]) => boolean): boolean {
  return 2 * rows.filter(test).length > rows.length;
}
