import { normalizeContainerNumber } from '../../formats/terminal/container-number';
import type { Transaction } from '../../platform/database/database';
import { type BayVersion, Prisma } from '../../platform/database/generated/client';
import { invalidInput } from '../../yard/errors';
import { counted, quote } from '../../yard/phrases';
import type { Bay } from '../../yard/problem';
import { layoutOfRow } from '../bays/stored-bay';
import { readBays, readLatest } from '../bays/yard-rows';
import type { Wanted } from './retrieval-request';

const MISSING_SHOWN = 20;

/** Stored bays as the bays of a problem. */
export interface Selection {
  bays: Bay[];
  storedVersions: Map<string, number>;
  /** Wanted, but in none of them. */
  missing: string[];
}

/** With `withEnds`, also the end bays of their blocks: they tell how much rail several cranes have. */
export async function selectBays(
  database: Transaction,
  wanted: Wanted,
  bayIds: readonly string[] | undefined,
  withEnds: boolean,
): Promise<Selection> {
  const rows = bayIds
    ? await readNamed(database, bayIds)
    : await readHolding(database, [...wanted.keys()], withEnds);
  const missing = new Map(wanted);
  const bays = rows.map(layoutOfRow).map((layout) => ({
    ...layout,
    workLimit: null,
    stacks: layout.stacks.map((stack) =>
      stack.map((container) => {
        const number = normalizeContainerNumber(container.id);
        missing.delete(number);
        return { ...container, priority: wanted.get(number)?.priority ?? null };
      }),
    ),
  }));
  return {
    bays,
    storedVersions: new Map(rows.map(({ bayId, version }) => [bayId, version])),
    missing: [...missing.values()].map(({ id }) => id),
  };
}

export function checkNoneMissing(
  { missing }: Selection,
  bayIds: readonly string[] | undefined,
): void {
  if (missing.length === 0) return;
  const shown = missing.slice(0, MISSING_SHOWN).map(quote).join(', ');
  throw invalidInput(
    `${bayIds ? 'The named bays lack' : 'The stored yard lacks'} ${counted(missing.length, 'container')}: ${shown}. ` +
      `Check the numbers, or import a newer inventory.`,
  );
}

async function readNamed(database: Transaction, bayIds: readonly string[]): Promise<BayVersion[]> {
  const rows = await readBays(database, bayIds);
  const unknown = bayIds.find((id) => !rows.some(({ bayId }) => bayId === id));
  if (unknown === undefined) return rows;
  throw invalidInput(
    `bays names ${quote(unknown)}, but no such bay is stored. GET /v1/bays lists them.`,
  );
}

function readHolding(
  database: Transaction,
  numbers: string[],
  withEnds: boolean,
): Promise<BayVersion[]> {
  return readLatest(
    database,
    Prisma.sql`bay.id IN (
      WITH holding AS (
        SELECT id, block FROM stored_bays
        WHERE id IN (SELECT bay_id FROM stored_containers WHERE number = ANY(${numbers}::text[]))
      ), placed AS (
        SELECT id, block, position IN (min(position) OVER along, max(position) OVER along) AS is_end
        FROM stored_bays WINDOW along AS (PARTITION BY block)
      )
      SELECT id FROM holding UNION
      SELECT id FROM placed WHERE ${withEnds} AND is_end
        AND EXISTS (SELECT FROM holding WHERE holding.block IS NOT DISTINCT FROM placed.block)
    ) ORDER BY block, position`,
  );
}
