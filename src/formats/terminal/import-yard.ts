import { invalidInput, type RowNote } from '../../yard/errors';
import type { Bay } from '../../yard/problem';
import { buildBays } from './build-bays';
import { HeaderFinder } from './header';
import { type ImportOptions, readImportOptions } from './import-options';
import { readInventory } from './inventory';
import { applyLoadList } from './load-list';
import { PositionReader } from './position-reader';
import { RowNotes, settle } from './row-notes';
import { Table } from './table';

/** A terminal's exports, each as CSV, TSV or xlsx. */
export interface TerminalFiles {
  inventory: Uint8Array | string;
  /** Replaces any priorities in the inventory. */
  loadList?: Uint8Array | string;
}

/** Reads a terminal's exports into bays. Rejects with all faulty rows in the error's `rows`. */
export async function importYard(
  files: TerminalFiles,
  given: ImportOptions = {},
): Promise<{ bays: Bay[]; warnings: RowNote[]; summary: string[] }> {
  const options = readImportOptions(given);
  if (files.loadList === undefined && options.loadListSheet !== undefined)
    throw invalidInput('loadListSheet is given, but no load list is. Give both, or neither.');
  const finder = new HeaderFinder(options.columns);
  const table = await Table.read(files.inventory, finder, new RowNotes('inventory'), options.sheet);
  const list =
    files.loadList === undefined
      ? undefined
      : await Table.read(files.loadList, finder, new RowNotes('load-list'), options.loadListSheet);
  const tables = list ? [table, list] : [table];
  finder.checkMappingUsed(tables.map(({ header }) => header));

  const positions = new PositionReader(table, options.positionFormat);
  const inventory = readInventory(table, positions, options, !list);
  if (list) applyLoadList(list, inventory, positions.format);
  const bays = buildBays(table, inventory.units, positions, options);
  return { bays, warnings: settle(tables.map(({ notes }) => notes)), summary: [] };
}
