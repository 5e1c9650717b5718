import { z } from 'zod';
import type { Transaction } from '../../platform/database/database';
import { invalidInput, YardplanError } from '../../yard/errors';
import { counted, quote } from '../../yard/phrases';
import type { Move } from '../../yard/plan';
import { layoutOfRow } from '../bays/stored-bay';
import { writeBays } from '../bays/write-bays';
import { lockYard, readBays } from '../bays/yard-rows';
import type { EventDraft } from '../events/event';
import { appendEvents } from '../events/event-log';
import type { Execution } from './execution';
import { executionOf, madeFlags, type Progress, progressOf, summarise } from './execution-progress';

const moveNumberSchema = z.int().min(1);

export const confirmationSchema = z.strictObject({
  through: moveNumberSchema.optional().describe('Every move up to this one, counted from 1.'),
  moves: z
    .array(moveNumberSchema)
    .optional()
    .describe('Or just these, for cranes that report apart.'),
});

export type Confirmation = z.infer<typeof confirmationSchema>;

/** Makes the moves in the stored bays. Those that have been made already are passed over. */
export async function confirmMoves(
  transaction: Transaction,
  { planId, moves }: { planId: string; moves: readonly Move[] },
  confirmation: Confirmation,
  actor: string,
): Promise<Execution> {
  const isNamed = namedBy(confirmation, moves.length);
  await lockYard(transaction);
  const before = await progressOf(transaction, planId);
  const isMade = madeFlags(moves, before);
  const fresh = [...moves.keys()].filter((index) => isNamed(index) && !isMade[index]);
  if (fresh.length === 0) return executionOf(moves, before);
  checkCurrent(planId, before);
  checkOrder(moves, (index) => isMade[index] || isNamed(index));

  const rows = await readBays(transaction, [
    ...new Set(fresh.map((index) => moves[index].from.bay)),
  ]);
  const revisions = rows.map((row) => {
    const layout = layoutOfRow(row);
    const inBay = fresh.map((index) => moves[index]).filter(({ from }) => from.bay === row.bayId);
    for (const { from, to } of inBay) {
      const lifted = layout.stacks[from.stack - 1].splice(-1);
      if (to) layout.stacks[to.stack - 1].push(...lifted);
    }
    const earlier = before.bays.find(({ id }) => id === row.bayId)?.confirmedMoves ?? 0;
    return { layout, version: row.version + 1, confirmedMoves: earlier + inBay.length };
  });
  await writeBays(transaction, revisions, { cause: 'confirmation', planId, changedBy: actor });

  const execution = executionOf(moves, await progressOf(transaction, planId));
  const { confirmedMoves, totalMoves, status } = execution;
  const data = { moves: fresh.map((index) => index + 1), confirmedMoves, totalMoves };
  const events: EventDraft[] = [{ type: 'plan.moves-confirmed', subject: planId, actor, data }];
  if (status === 'completed') events.push({ type: 'plan.completed', subject: planId, actor });
  await appendEvents(transaction, events);
  return execution;
}

function namedBy({ through, moves }: Confirmation, moveCount: number): (index: number) => boolean {
  if ((through === undefined) === (moves === undefined))
    throw invalidInput(
      'Give either "through", the last move made, or "moves", a list of move numbers.',
    );
  const beyond = [through ?? 0, ...(moves ?? [])].find((number) => number > moveCount);
  if (beyond)
    throw invalidInput(`There is no move ${beyond}: the plan has ${counted(moveCount, 'move')}.`);
  const listed = new Set(moves);
  return (index) => index < (through ?? 0) || listed.has(index + 1);
}

function checkCurrent(planId: string, progress: Progress): void {
  const { replacedBy, staleBays } = summarise(progress);
  if (replacedBy)
    throw new YardplanError(
      'conflict',
      `The plan has been replaced by ${replacedBy}. Confirm that one's moves.`,
    );
  if (staleBays.length === 0) return;
  throw new YardplanError(
    'stale',
    `The plan is stale: bay ${quote(staleBays[0])} has changed since. POST /v1/plans/${planId}/replan plans the rest.`,
  );
}

function checkOrder(moves: readonly Move[], willBeMade: (index: number) => boolean): void {
  const skipped = new Map<string, number>();
  moves.forEach(({ from: { bay } }, index) => {
    const gap = skipped.get(bay);
    if (!willBeMade(index)) skipped.set(bay, gap ?? index);
    else if (gap !== undefined) {
      throw new YardplanError(
        'conflict',
        `Move ${index + 1} comes after move ${gap + 1} in bay ${quote(bay)}, which is not confirmed. Confirm that first.`,
      );
    }
  });
}
