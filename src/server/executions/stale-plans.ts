import type { Transaction } from '../../platform/database/database';
import type { EventDraft } from '../events/event';
import { readProgress, summarise } from './execution-progress';

/** Before these bays get a new version: an event for each plan that holds now, and then will not. */
export async function eventsOfStalePlans(
  transaction: Transaction,
  bayIds: readonly string[],
  confirmedPlanId: string | null,
): Promise<EventDraft[]> {
  const relying = await transaction.$queryRaw<{ id: string }[]>`
    WITH bay AS (SELECT id, version FROM stored_bays WHERE id = ANY(${bayIds}::text[]))
    SELECT job_id AS id FROM bay JOIN job_bays ON bay_id = bay.id AND stored_version = version JOIN plans USING (job_id)
    UNION
    SELECT plan_id FROM bay JOIN bay_versions USING (version) WHERE bay_id = bay.id AND plan_id IS NOT NULL`;
  const ids = relying.map(({ id }) => id).filter((id) => id !== confirmedPlanId);
  const changing = new Set(bayIds);
  return [...(await readProgress(transaction, ids))].flatMap(([subject, progress]) => {
    const staleBays = progress.bays
      .filter(
        ({ id, confirmedMoves, totalMoves }) => changing.has(id) && confirmedMoves < totalMoves,
      )
      .map(({ id }) => id);
    const holds = ['pending', 'under-way'].includes(summarise(progress).status);
    return holds && staleBays.length > 0
      ? { type: 'plan.stale', subject, data: { staleBays } }
      : [];
  });
}
