import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { ImportOptions } from '../../formats/terminal/import-options';
import type { Yard } from '../../formats/terminal/import-yard';
import { type TablePreview, tablePreviewSchema } from '../../formats/terminal/preview';
import type { TerminalFiles } from '../../formats/terminal/read-exports';
import { Database, type Transaction } from '../../platform/database/database';
import { type BayVersion, Prisma } from '../../platform/database/generated/client';
import { errorOf, errorReportSchema, reportOf, YardplanError } from '../../yard/errors';
import { type ChangeRequest, checkIfMatch } from '../http/preconditions';
import { TooManyRequests } from '../http/too-many-requests';
import { ParserService } from '../parsing/parser.service';
import { lockInventory, readLatest, readRevision, tagOfInventory } from './bay-rows';
import { checkDueKindOfBays } from './due-kind';
import {
  draftImport,
  optionsOf,
  previewDrafter,
  type YardImport,
  type YardImportOptions,
  yardImportSchema,
} from './import-draft';
import { inventoryParser, previewParser } from './inventory.parser';
import { blockOverviewSchema } from './overview';
import { readByStoredNumbering } from './stored-numbering';
import { readProfileVersion } from './stored-profile';
import { checkContainers, writeBays } from './write-bays';

const workedBaySchema = z.object({
  id: z.string(),
  confirmedAt: z.iso.datetime().describe('Of its latest move.'),
});

export const importPreviewSchema = z.object({
  table: tablePreviewSchema.nullable().describe("The inventory's head. Null if it is no table."),
  error: errorReportSchema.nullable().describe('Why the import would be refused.'),
  result: yardImportSchema
    .extend({
      blocks: z.array(blockOverviewSchema).describe('As they would then stand.'),
      keptBays: z
        .array(z.object({ id: z.string(), containers: z.int() }))
        .describe('Those of its blocks in which it places no container, and that keep theirs.'),
      workedBays: z
        .array(workedBaySchema)
        .describe(
          'Those whose containers it would change, although moves have been confirmed there since their last import. The latest comes first.',
        ),
    })
    .nullable()
    .describe('What the import would answer. Null with an error.'),
});

export type ImportPreview = z.infer<typeof importPreviewSchema>;
type WorkedBay = z.infer<typeof workedBaySchema>;

@Injectable()
export class InventoryImportService {
  constructor(
    private readonly database: Database,
    private readonly parser: ParserService,
  ) {}

  /** All bays or none. Without a profile of its own, the inventory is read by the stored one. */
  async import(
    files: TerminalFiles,
    given: YardImportOptions,
    change: ChangeRequest,
  ): Promise<YardImport & { tag: string }> {
    const stored = await readProfileVersion(this.database);
    const yard = await readByStoredNumbering(this.database, optionsOf(given, stored), (options) =>
      this.parser.parseOnThread(inventoryParser, { files, options }),
    );

    return this.database.$transaction(async (transaction) => {
      await lockInventory(transaction);
      const latest = await readProfileVersion(transaction);
      if (!given.profile && latest?.version !== stored?.version) {
        throw new YardplanError(
          'conflict',
          'The profile changed while the inventory was being read. Send the inventory again.',
        );
      }
      const rows = await readBlocksOf(transaction, yard);
      const { result, layouts, revisions } = draftImport({ yard, rows, given, stored: latest });
      const { actor, ifMatch } = change;
      const revision = await readRevision(transaction);
      if (ifMatch !== undefined || result.bays.some(({ outcome }) => outcome === 'updated'))
        checkIfMatch(ifMatch, tagOfInventory(revision), 'the stored yard', 'GET /v1/bays');
      await checkDueKindOfBays(transaction, layouts);
      await writeBays(transaction, revisions, { cause: 'import', planId: null, changedBy: actor });
      return { ...result, tag: tagOfInventory(revision + revisions.length) };
    });
  }

  /** What `import` would do. It takes no lock, so the gate goes on meanwhile. */
  async preview(
    files: TerminalFiles,
    given: YardImportOptions,
  ): Promise<ImportPreview & { tag: string }> {
    // The tag is read first, so it can only be too old, which makes the import fail safely.
    const tag = tagOfInventory(await readRevision(this.database));
    const stored = await readProfileVersion(this.database);
    let table: TablePreview | null = null;
    const read = async (options: ImportOptions): Promise<Yard> => {
      const preview = await this.parser.parseOnThread(previewParser, { files, options });
      table ??= preview.table;
      if ('error' in preview) throw errorOf(preview.error);
      return preview.yard;
    };
    try {
      const yard = await readByStoredNumbering(this.database, optionsOf(given, stored), read);
      const rows = await readBlocksOf(this.database, yard);
      const { result, layouts, blocks, keptBays, restacked } = await this.parser.parseOnThread(
        previewDrafter,
        { yard, rows, given, stored },
      );
      await checkDueKindOfBays(this.database, layouts);
      await checkContainers(this.database, layouts);
      const workedBays = await findWorked(this.database, restacked);
      return { tag, table, error: null, result: { ...result, blocks, keptBays, workedBays } };
    } catch (error) {
      if (!(error instanceof YardplanError) || error instanceof TooManyRequests) throw error;
      return { tag, table, error: reportOf(error), result: null };
    }
  }
}

function readBlocksOf(transaction: Transaction, { bays }: Yard): Promise<BayVersion[]> {
  const blocks = [...new Set(bays.map(({ block }) => block ?? ''))];
  return readLatest(
    transaction,
    Prisma.sql`(bay.id = ANY(${bays.map(({ id }) => id)}::text[]) OR coalesce(block, '') = ANY(${blocks}::text[]))
      ORDER BY block, position`,
  );
}

/** Of these bays, those with a move that was confirmed after their last import. */
async function findWorked(database: Transaction, bayIds: readonly string[]): Promise<WorkedBay[]> {
  const rows = await database.$queryRaw<{ id: string; at: Date }[]>`
    SELECT id, changed_at AS at FROM unnest(${bayIds}::text[]) AS id, LATERAL (
      SELECT cause, changed_at FROM bay_versions
      WHERE bay_id = id AND cause IN ('import', 'confirmation') ORDER BY version DESC LIMIT 1
    ) AS latest
    WHERE cause = 'confirmation' ORDER BY at DESC, id`;
  return rows.map(({ id, at }) => ({ id, confirmedAt: at.toISOString() }));
}
