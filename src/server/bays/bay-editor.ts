import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { ImportOptions } from '../../formats/terminal/import-options';
import { Database, type Transaction } from '../../platform/database/database';
import { type BayVersion, Prisma } from '../../platform/database/generated/client';
import { invalidInput, YardplanError } from '../../yard/errors';
import { quote } from '../../yard/phrases';
import { checkIfMatch, tagOfBay, tagOfYard } from './preconditions';
import { keepingLocks, keepingShape } from './reimport';
import {
  type Layout,
  type LayoutInput,
  layoutOfRow,
  placeLayout,
  type StoredBay,
  storedBayOfRow,
} from './stored-bay';
import { type Revision, writeBays } from './write-bays';
import { lockYard, noSuchBay, readBays, readLatest, readRevision } from './yard-rows';

export const importedBaySchema = z.object({
  id: z.string(),
  version: z.int(),
  outcome: z.enum(['created', 'updated', 'unchanged']),
});

export type ImportedBay = z.infer<typeof importedBaySchema>;

export interface Editor {
  actor: string;
  ifMatch?: string;
}

/** The changes that people and other systems make to the stored yard. */
@Injectable()
export class BayEditor {
  constructor(private readonly database: Database) {}

  create(input: LayoutInput, { actor }: Editor): Promise<StoredBay> {
    const { id, block } = input;
    if (id === undefined) throw invalidInput('id is missing, but a stored bay needs one.');
    if (/^\.\.?$/.test(id))
      throw invalidInput(`id is ${quote(id)}, which no URL can name. Choose another.`);
    return this.withYard(async (transaction) => {
      if ((await transaction.storedBay.count({ where: { id } })) > 0)
        throw new YardplanError(
          'conflict',
          `The bay ${quote(id)} is stored already. PUT changes it.`,
        );
      const { _max } = await transaction.storedBay.aggregate({
        where: { block },
        _max: { position: true },
      });
      const layout = placeLayout(input, id, input.position ?? (_max.position ?? 0) + 1);
      return edit(transaction, { layout, version: 1 }, actor);
    });
  }

  update(id: string, input: LayoutInput, { actor, ifMatch }: Editor): Promise<StoredBay> {
    if ((input.id ?? id) !== id)
      throw invalidInput(
        `id is ${quote(input.id)}, but the address names ${quote(id)}. A bay keeps its id.`,
      );
    return this.withYard(async (transaction) => {
      const row = (await readBays(transaction, [id])).at(0) ?? noSuchBay(id);
      checkIfMatch(ifMatch, tagOfBay(row.version), `bay ${quote(id)}`, 'GET /v1/bays/{id}');
      const layout = placeLayout(input, id, input.position ?? layoutOfRow(row).position);
      return differs(layout, row)
        ? edit(transaction, { layout, version: row.version + 1 }, actor)
        : storedBayOfRow(row);
    });
  }

  /** All bays or none. Those that the inventory leaves as they are keep their version, and their plans. */
  import(
    layouts: readonly Layout[],
    {
      emptyMissing,
      ...sizes
    }: Pick<ImportOptions, 'stacks' | 'maxTiers'> & { emptyMissing: boolean },
    { actor, ifMatch }: Editor,
  ): Promise<{ bays: ImportedBay[]; tag: string }> {
    return this.withYard(async (transaction) => {
      const rows = await readCovered(transaction, layouts, emptyMissing);
      const given = new Set(layouts.map(({ id }) => id));
      const stored = [...rows.values()].map(layoutOfRow);
      const emptied = stored
        .filter(({ id }) => !given.has(id))
        .map((layout) => ({ ...layout, stacks: layout.stacks.map(() => []) }));

      const revisions: Revision[] = [];
      const bays = [...keepingLocks(layouts, stored), ...emptied].map((imported): ImportedBay => {
        const { id } = imported;
        const row = rows.get(id);
        const layout =
          row && given.has(id) ? keepingShape(imported, layoutOfRow(row), sizes) : imported;
        if (row && !differs(layout, row)) return { id, version: row.version, outcome: 'unchanged' };
        const version = (row?.version ?? 0) + 1;
        revisions.push({ layout, version });
        return { id, version, outcome: row ? 'updated' : 'created' };
      });

      const revision = await readRevision(transaction);
      if (ifMatch !== undefined || bays.some(({ outcome }) => outcome === 'updated'))
        checkIfMatch(ifMatch, tagOfYard(revision), 'the stored yard', 'GET /v1/bays');
      await writeBays(transaction, revisions, { cause: 'import', planId: null, changedBy: actor });
      return { bays, tag: tagOfYard(revision + revisions.length) };
    });
  }

  private withYard<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.database.$transaction(async (transaction) => {
      await lockYard(transaction);
      return work(transaction);
    });
  }
}

async function edit(
  transaction: Transaction,
  revision: Revision,
  actor: string,
): Promise<StoredBay> {
  await writeBays(transaction, [revision], { cause: 'edit', planId: null, changedBy: actor });
  const [row] = await readBays(transaction, [revision.layout.id]);
  return storedBayOfRow(row);
}

async function readCovered(
  transaction: Transaction,
  layouts: readonly Layout[],
  withWholeBlocks: boolean,
): Promise<Map<string, BayVersion>> {
  const blocks = withWholeBlocks ? layouts.map(({ block }) => block ?? '') : [];
  const rows = await readLatest(
    transaction,
    Prisma.sql`(bay.id = ANY(${layouts.map(({ id }) => id)}::text[]) OR coalesce(block, '') = ANY(${blocks}::text[]))
      ORDER BY block, position`,
  );
  return new Map(rows.map((row) => [row.bayId, row]));
}

function differs(layout: Layout, row: BayVersion): boolean {
  return !isDeepStrictEqual(JSON.parse(JSON.stringify(layout)), row.content);
}
