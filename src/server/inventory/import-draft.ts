import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { STORED_PROFILE_USED } from '../../formats/profile/profile-schema';
import type { ImportOptions } from '../../formats/terminal/import-options';
import type { Yard } from '../../formats/terminal/import-yard';
import type { BayVersion } from '../../platform/database/generated/client';
import { defineThreadFunction } from '../../platform/thread-function';
import { rowNoteSchema } from '../../yard/errors';
import { blocksOf, containerCount } from '../../yard/problem';
import { definedIn } from '../../yard/validation';
import { overviewOf } from './overview';
import { reimport } from './reimport';
import { differs, type Layout, layoutOf, layoutOfRow } from './stored-bay';
import type { ProfileVersion } from './stored-profile';
import type { Revision } from './write-bays';

const importedBaySchema = z.object({
  id: z.string(),
  version: z.int(),
  outcome: z.enum(['created', 'updated', 'unchanged']),
});

export const yardImportSchema = z.object({
  bays: z.array(importedBaySchema),
  warnings: z.array(rowNoteSchema),
  summary: z.array(z.string()).describe('What was understood of the inventory.'),
});

export type YardImportOptions = ImportOptions & { emptyMissing: boolean };
export type YardImport = z.infer<typeof yardImportSchema>;
type ImportedBay = z.infer<typeof importedBaySchema>;

interface DraftInput {
  yard: Yard;
  /** Every stored bay of the yard's blocks. */
  rows: BayVersion[];
  given: YardImportOptions;
  stored: ProfileVersion | undefined;
}

interface Draft {
  result: YardImport;
  layouts: Layout[];
  /** Of the layouts that differ from the stored ones. */
  revisions: Revision[];
  /** The stored bays of the same blocks that the import leaves alone. */
  others: Layout[];
}

export function optionsOf(
  given: YardImportOptions,
  stored: ProfileVersion | undefined,
): ImportOptions {
  return definedIn({ profile: stored?.profile, ...given, emptyMissing: undefined });
}

/** Bays that the inventory leaves as they are keep their version, and their plans. */
export function draftImport({ yard, rows, given, stored }: DraftInput): Draft {
  const { layouts, summary } = reimport(yard.bays.map(layoutOf), rows.map(layoutOfRow), {
    ...optionsOf(given, stored),
    emptyMissing: given.emptyMissing,
    undated: yard.undated,
    storedProfile: stored?.profile,
  });

  const rowOf = new Map(rows.map((row) => [row.bayId, row]));
  const revisions: Revision[] = [];
  const bays = layouts.map((layout): ImportedBay => {
    const { id } = layout;
    const row = rowOf.get(id);
    rowOf.delete(id);
    if (row && !differs(layout, row)) return { id, version: row.version, outcome: 'unchanged' };
    const version = (row?.version ?? 0) + 1;
    revisions.push({ layout, version });
    return { id, version, outcome: row ? 'updated' : 'created' };
  });
  const source = stored && !given.profile ? [STORED_PROFILE_USED] : [];
  return {
    result: { bays, warnings: yard.warnings, summary: [...source, ...yard.summary, ...summary] },
    layouts,
    revisions,
    others: [...rowOf.values()].map(layoutOfRow),
  };
}

/** A large yard would hold up the gate's requests for most of a second, at each of the user's choices. */
export const previewDrafter = defineThreadFunction(__filename, (input: DraftInput) => {
  const { result, layouts, revisions, others } = draftImport(input);
  const before = new Map(input.rows.map((row) => [row.bayId, placesIn(layoutOfRow(row))]));
  const listed = new Set(input.yard.bays.filter(containerCount).map(({ id }) => id));
  return {
    result,
    layouts,
    keptBays: [...layouts, ...others]
      .map((layout) => ({ id: layout.id, containers: containerCount(layout) }))
      .filter(({ id, containers }) => containers > 0 && !listed.has(id)),
    blocks: blocksOf([...layouts, ...others]).map((block) => overviewOf(block)),
    restacked: revisions.flatMap(({ layout }) =>
      isDeepStrictEqual(placesIn(layout), before.get(layout.id)) ? [] : layout.id,
    ),
  };
});

function placesIn({ stacks }: Layout): [stack: number, id: string][] {
  return stacks.flatMap((stack, index) => stack.map(({ id }): [number, string] => [index, id]));
}
