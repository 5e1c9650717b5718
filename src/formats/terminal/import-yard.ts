import type { Bay } from '../../yard/problem';
import type { ImportOptions } from './import-options';
import { type ImportReport, readExports, type TerminalFiles } from './read-exports';

export type { TerminalFiles };

/** Reads a terminal's exports into bays. Rejects with all faulty rows in the error's `rows`. */
export async function importYard(
  files: TerminalFiles,
  options: ImportOptions = {},
): Promise<{ bays: Bay[] } & ImportReport> {
  const { bays, bayNumbering, warnings, summary } = await readExports(files, options);
  if (bayNumbering === 'odd-even') for (const bay of bays) bay.bayNumbering = bayNumbering;
  return { bays, warnings, summary };
}
