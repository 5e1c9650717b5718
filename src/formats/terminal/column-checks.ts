import { quote, someOf } from '../../yard/phrases';
import { type Field, titleKey } from './column-names';
import { FIELD_READERS, isNothing } from './container-fields';
import { isMany } from './flaws';
import { readingsOf } from './numbers';
import { Fault } from './row-notes';
import { cargoStates, speaksOfPlace } from './states';
import type { Row, Table } from './table';

/** Parts of a title that suggest a field, but are too weak to read it by. */
const HINTS: Partial<Record<Field, RegExp>> = {
  block: /block|zone|area|^yard$|场区|堆区/,
  state: /gateout|outgate|(date|time)out|out(date|time)|departed|inyard|onhand/,
  length: /length|size/,
  weight: /weight|wgt|wt$|gewicht|peso|vgm|kgs?$|重/,
  reefer: /reefer|plug|setpoint|^temp(erature)?c?$/,
  hazardClass: /imdg|^imo|haz|^dg|danger|^un(no|nr|number)$|危/,
};

/** Passes over each column whose title was a guess that its cells do not bear out. */
export function checkGuesses(table: Table, rows: readonly Row[]): void {
  for (const field of table.header.guessed) {
    while (table.isRead(field)) {
      const texts = rows.map(({ cells }) => cells[field] ?? '').filter((text) => !isNothing(text));
      if (texts.length === 0 && table.spareTitleOf(field) === undefined) break;
      const objection = texts.length > 0 ? objectionTo(table, field, texts) : 'it is empty';
      if (objection === undefined) {
        if (field === 'state') dropCargoStates(table, rows, texts);
        break;
      }
      table.notes.warn(
        table.header.row,
        `The column ${quote(table.titleOf(field))} is passed over, since ${objection}. If it does ` +
          `hold the ${field}, name it with the columns option.`,
      );
      table.passOver(field, rows);
    }
  }
}

/** One column may say "Gate Out" of some units, and "Empty" or "Loaded" of those in the yard. */
function dropCargoStates(table: Table, rows: readonly Row[], states: readonly string[]): void {
  const dropped = new Set(cargoStates(states));
  if (dropped.size === 0) return;
  for (const { cells } of rows) if (dropped.has(cells.state ?? '')) cells.state = '';
  table.notes.warn(
    table.header.row,
    `The column ${quote(table.titleOf('state'))} also tells of the cargo, so units with ` +
      `${someOf([...dropped].map(quote))} are taken to be in the yard.`,
  );
}

function objectionTo(table: Table, field: Field, texts: readonly string[]): string | undefined {
  if (field === 'state') {
    return speaksOfPlace(texts)
      ? undefined
      : `a state such as ${quote(texts[0])} does not say whether a unit is in the yard`;
  }
  const read = field === 'priority' ? readAnyNumber : FIELD_READERS[field];
  if (!read) return undefined;
  const valueOf = new Map([...new Set(texts)].map((text) => [text, read(table, text, field)]));
  const telling = texts.filter((text) => valueOf.get(text) !== undefined);
  const unread = telling.filter((text) => valueOf.get(text) instanceof Fault);
  // An unknown type code costs nothing but a warning, so the known ones are worth reading.
  const fails =
    field === 'type' ? unread.length === telling.length : isMany(unread.length, telling.length);
  return fails && unread.length > 0 ? `${quote(unread[0])} cannot be read as one` : undefined;
}

function readAnyNumber(table: Table, text: string, field: Field): number | Fault {
  return readingsOf(text).at(0) ?? table.fault(field, text, 'a number');
}

/** Warns of doubtful choices among the `fields`, and of columns that may hold a missing one. */
export function warnOfColumns(table: Table, fields: readonly Field[]): void {
  const { notes, header } = table;
  for (const field of fields.filter((asked) => table.has(asked))) {
    const spare = table.spareTitleOf(field);
    const finding =
      spare === undefined ? header.doubts.get(field) : `, and ${quote(spare)} is passed over`;
    if (finding === undefined) continue;
    notes.warn(
      header.row,
      `${quote(table.titleOf(field))} is taken as the ${field}${finding}. If that is wrong, set the columns option.`,
    );
  }

  const unknown = table.unknownTitles();
  for (const field of fields) {
    const isKnown = table.has(field) || (field === 'length' && table.has('type'));
    if (isKnown || header.unread.has(field)) continue;
    const title = unknown.find((candidate) => HINTS[field]?.test(titleKey(candidate)));
    if (title === undefined) continue;
    notes.warn(
      header.row,
      `The column ${quote(title)} is passed over, and no other gives the ${field}. If it does, ` +
        `name it with the columns option, as in ${quote(`${field}=${title}`)}.`,
    );
  }
}
