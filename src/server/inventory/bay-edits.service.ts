import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { invalidInput, YardplanError } from '../../yard/errors';
import { quote } from '../../yard/phrases';
import { type ChangeRequest, checkIfMatch, tagOfVersion } from '../http/preconditions';
import { lockInventory, noSuchBay, readBays, readLatest } from './bay-rows';
import { checkDueKindOfBays } from './due-kind';
import {
  differs,
  type Layout,
  type LayoutInput,
  layoutOfRow,
  numbered,
  placeLayout,
  type StoredBay,
  storedBayOfRow,
} from './stored-bay';
import { readStoredProfile } from './stored-profile';
import { type Revision, writeBays } from './write-bays';

/** The changes that people and other systems make to single stored bays. */
@Injectable()
export class BayEditsService {
  constructor(private readonly database: Database) {}

  create(input: LayoutInput, { actor }: ChangeRequest): Promise<StoredBay> {
    const { id, block } = input;
    if (id === undefined) throw invalidInput('id is missing, but a stored bay needs one.');
    if (/^\.\.?$/.test(id))
      throw invalidInput(`id is ${quote(id)}, which no URL can name. Choose another.`);
    return this.withLock(async (transaction) => {
      if ((await transaction.storedBay.count({ where: { id } })) > 0)
        throw new YardplanError(
          'conflict',
          `The bay ${quote(id)} is stored already. PUT changes it.`,
        );
      const { _max } = await transaction.storedBay.aggregate({
        where: { block },
        _max: { position: true },
      });
      const layout = await place(
        transaction,
        input,
        id,
        input.position ?? (_max.position ?? 0) + 1,
      );
      return edit(transaction, { layout, version: 1 }, actor);
    });
  }

  update(id: string, input: LayoutInput, { actor, ifMatch }: ChangeRequest): Promise<StoredBay> {
    if ((input.id ?? id) !== id)
      throw invalidInput(
        `id is ${quote(input.id)}, but the address names ${quote(id)}. A bay keeps its id.`,
      );
    return this.withLock(async (transaction) => {
      const row = (await readBays(transaction, [id])).at(0) ?? noSuchBay(id);
      checkIfMatch(ifMatch, tagOfVersion(row.version), `bay ${quote(id)}`, 'GET /v1/bays/{bay}');
      const layout = await place(
        transaction,
        input,
        id,
        input.position ?? layoutOfRow(row).position,
      );
      return differs(layout, row)
        ? edit(transaction, { layout, version: row.version + 1 }, actor)
        : storedBayOfRow(row);
    });
  }

  private withLock<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return this.database.$transaction(async (transaction) => {
      await lockInventory(transaction);
      return work(transaction);
    });
  }
}

async function edit(
  transaction: Transaction,
  revision: Revision,
  actor: string,
): Promise<StoredBay> {
  await checkDueKindOfBays(transaction, [revision.layout]);
  await writeBays(transaction, [revision], { cause: 'edit', planId: null, changedBy: actor });
  const [row] = await readBays(transaction, [revision.layout.id]);
  return storedBayOfRow(row);
}

/** A bay that states no numbering takes its block's, or in a new block the profile's. */
async function place(
  transaction: Transaction,
  input: LayoutInput,
  id: string,
  position: number,
): Promise<Layout> {
  const profile = await readStoredProfile(transaction);
  const layout = placeLayout(input, id, position, profile);
  if (layout.bayNumbering !== undefined) return layout;
  const others = await readLatest(
    transaction,
    Prisma.sql`bay.id <> ${id} AND block IS NOT DISTINCT FROM ${layout.block}::text
      ORDER BY content ->> 'bayNumbering' = 'odd-even' DESC NULLS LAST LIMIT 1`,
  );
  return numbered(layout, (others.map(layoutOfRow).at(0) ?? profile)?.bayNumbering ?? 'plain');
}
