import { counted } from '../parts/format';
import { ISO_NUMBER, keyOf, resemblesNumber } from './container-number';
import { columnsOf, findTable, type PastedTable, rowsOf } from './pasted-table';

const LEFT_OUT_SHOWN = 5;

export interface ContainerList {
  /** In their order of leaving. */
  ids: string[];
  /** If the text is a table: the column, from 1, that they were taken from. */
  column?: number;
  /** If a column gives the order. Those of one turn leave in any order. */
  sequence?: { title: string; turns: string[][]; unnumbered: number };
  /** The ISO numbers in a table's other cells, if there are any. */
  leftOut?: string[];
}

/** Reads numbers that are set apart by lines, commas or tabs, or the one column of them in a table. */
export function readList(text: string): ContainerList {
  const table = findTable(text);
  if (!table) return { ids: rowsOf(text, '\t,;').flat().flatMap(idsIn) };
  const byRow = idsByRow(table);
  const sequence = sequenceOf(table, byRow);
  const ids = (sequence?.turns ?? byRow).flat();
  const taken = new Set(ids.map(keyOf));
  const leftOut = (text.match(ISO_NUMBER) ?? []).filter((id) => !taken.has(keyOf(id)));
  return { ids, column: table.column + 1, sequence, ...(leftOut.length > 0 && { leftOut }) };
}

/** As a request's `containers`. */
export function inTurns({ ids, sequence }: ContainerList): (string | string[])[] {
  return sequence?.turns ?? ids;
}

/** The text of the list with a container added at its end, or taken out if it is there. */
export function toggled(list: ContainerList, id: string): string {
  const turns = inTurns(list).map((turn) => [turn].flat());
  const others = turns.map((turn) => turn.filter((listed) => keyOf(listed) !== keyOf(id)));
  const next = others.flat().length < list.ids.length ? others : [...others, [id]];
  if (next.every(({ length }) => length <= 1)) return next.flat().map(asCell).join('\n');
  const rows = next.flatMap((turn, index) => turn.map((one) => `${index + 1}\t${asCell(one)}`));
  return ['Seq\tContainer', ...rows].join('\n');
}

/** How the text was read. */
export function describeList({ ids, column, sequence }: ContainerList, isOrdered: boolean): string {
  const found = counted(ids.length, 'container') + (column ? `, from column ${column}` : '');
  if (!column || !isOrdered) return found;
  if (!sequence) return `${found}, in the order of the rows`;
  const { title, turns, unnumbered } = sequence;
  if (unnumbered === ids.length)
    return `${found}, in the order of the rows, since no numbers were found under “${title}”`;
  return [
    `${found}, in the order of “${title}”.`,
    turns.some(({ length }) => length > 1) && 'Those with equal numbers leave in any order.',
    unnumbered > 0 && `${counted(unnumbered, 'container')} with no number there will leave last.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeLeftOut(leftOut: readonly string[]): string {
  const more = leftOut.length - LEFT_OUT_SHOWN;
  return (
    `Not taken from other columns: ${leftOut.slice(0, LEFT_OUT_SHOWN).join(', ')}` +
    `${more > 0 ? ` and ${more} more` : ''}. If they are to leave, give each its own row.`
  );
}

/** Whatever may be a container is passed on, so that the plan reports it if it is none. */
function idsByRow({ titles, rows, column }: PastedTable): string[][] {
  // A whole column of such cells holds something else, such as bookings.
  const references = titles || rows.length > 1 ? columnsOf(rows, resemblesNumber) : [];
  return rows.map((cells) => {
    const found = cells.filter((cell, at) =>
      at === column ? cell !== '' : resemblesNumber(cell) && !references.includes(at),
    );
    return found.length > 0 ? found.flatMap(idsIn) : [cells.join(' ').trim()];
  });
}

function sequenceOf(table: PastedTable, byRow: string[][]): ContainerList['sequence'] {
  const { titles, rows, sequenceColumn, isSpaced } = table;
  if (!titles || sequenceColumn === undefined) return undefined;
  const numbered = new Map<number, string[]>();
  const rest: string[] = [];
  rows.forEach((cells, row) => {
    const cell = cells.at(sequenceColumn) ?? '';
    const isInStep = !isSpaced || sequenceColumn === 0 || cells.length === titles.length;
    const turn = Number(cell.replace(',', '.'));
    if (!isInStep || !/^\d+([.,](\d?|00))?$/.test(cell)) rest.push(...byRow[row]);
    else numbered.set(turn, [...(numbered.get(turn) ?? []), ...byRow[row]]);
  });
  const turns = [...numbered].sort(([a], [b]) => a - b).map(([, ids]) => ids);
  return {
    title: titles[sequenceColumn],
    turns: [...turns, ...rest.map((id) => [id])],
    unnumbered: rest.length,
  };
}

/** Spaces part ISO numbers from their neighbours, but may be part of any other id. */
function idsIn(cell: string): string[] {
  return cell
    .split(new RegExp(`(?<!\\S)(${ISO_NUMBER.source})(?!\\S)`, 'i'))
    .map((part) => part.trim())
    .filter(Boolean);
}

function asCell(id: string): string {
  return /[\t,;"]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id;
}
