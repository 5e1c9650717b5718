import { Injectable } from '@nestjs/common';
import { applyOverrides } from '../../formats/overrides';
import { parseProblem } from '../../formats/parse-problem';
import { normalizeContainerNumber } from '../../formats/terminal/container-number';
import { Database, type Transaction } from '../../platform/database/database';
import { admit } from '../../scheduling/admission';
import { YardplanError } from '../../yard/errors';
import type { Move, Plan } from '../../yard/plan';
import type { PlanningOptions, Problem } from '../../yard/problem';
import { lockYard } from '../bays/yard-rows';
import { appendEvents } from '../events/event-log';
import type { Order } from '../jobs/accept-job';
import { whereaboutsAfter } from './crane-whereabouts';
import { madeFlags, type Progress, progressOf, summarise } from './execution-progress';
import type { RetrievalRequest, Wanted } from './retrieval-request';
import { checkNoneMissing, selectBays } from './stored-problem';

type Cranes = PlanningOptions['cranes'];

/** A plan for stored bays, and what was asked of it. */
export interface Predecessor {
  id: string;
  problem: Problem;
  plan: Plan;
}

/** Turns requests for containers of the stored yard into orders for jobs. */
@Injectable()
export class Retrievals {
  constructor(private readonly database: Database) {}

  async order({ wanted = new Map(), bayIds, options }: RetrievalRequest): Promise<Order> {
    const { count = 1 } = (options.cranes ?? {}) as Partial<Cranes>;
    const selection = await selectBays(this.database, wanted, bayIds, count > 1);
    checkNoneMissing(selection, bayIds);
    const { bays, storedVersions } = selection;
    return { task: { problem: admit(parseProblem({ ...options, bays })) }, storedVersions };
  }

  /** What the request leaves unsaid is as it was: the options, and the containers that have not left. */
  async reorder(old: Predecessor, request: RetrievalRequest, actor: string): Promise<Order> {
    const progress = await progressOf(this.database, old.id);
    checkReplaceable(progress);
    const isMade = madeFlags(old.plan.moves, progress);
    const made = old.plan.moves.filter((_, index) => isMade[index]);

    const { cranes: askedCranes = {}, ...options } = request.options;
    const { count, gap } = { ...old.problem.cranes, ...(askedCranes as Partial<Cranes>) };
    const wanted = request.wanted ?? remainingIn(old.problem, made);
    const selection = await selectBays(this.database, wanted, request.bayIds, count > 1);
    if (request.wanted || request.bayIds) checkNoneMissing(selection, request.bayIds);
    const { bays, storedVersions, missing } = selection;
    if (missing.length === wanted.size)
      throw new YardplanError(
        'conflict',
        'None of the remaining containers is in the stored yard any more.',
      );

    // Other cranes than before cannot be where those stood.
    const isSameTeam = count === old.problem.cranes.count && gap <= old.problem.cranes.gap;
    const starts = (isSameTeam ? whereaboutsAfter(old.problem, old.plan, made) : []).filter(
      ({ block }) => bays.some((bay) => bay.block === block),
    );
    const cranes = { count, gap, starts, ...(askedCranes as Partial<Cranes>) };
    return {
      task: {
        problem: admit(parseProblem(applyOverrides({ ...old.problem, bays, cranes }, options))),
      },
      storedVersions,
      replacesId: old.id,
      remarks: { dropped: missing },
      prepare: (transaction, jobId) =>
        markReplaced(transaction, old.id, made.length, { jobId, actor }),
    };
  }
}

function remainingIn({ bays }: Problem, made: readonly Move[]): Wanted {
  const gone = new Set(made.flatMap(({ to, container }) => (to ? [] : container)));
  const remaining: Wanted = new Map();
  for (const { id, priority } of bays.flatMap(({ stacks }) => stacks.flat()))
    if (priority !== null && !gone.has(id))
      remaining.set(normalizeContainerNumber(id), { id, priority });
  return remaining;
}

function checkReplaceable(progress: Progress): void {
  const { status, replacedBy } = summarise(progress);
  if (status === 'completed')
    throw new YardplanError(
      'conflict',
      'Every move of the plan has been made, so nothing is left to plan.',
    );
  if (replacedBy)
    throw new YardplanError(
      'conflict',
      `The plan has been replaced by ${replacedBy}. Replan that one.`,
    );
}

async function markReplaced(
  transaction: Transaction,
  planId: string,
  movesMade: number,
  { jobId, actor }: { jobId: string; actor: string },
): Promise<void> {
  await lockYard(transaction);
  const progress = await progressOf(transaction, planId);
  checkReplaceable(progress);
  if (summarise(progress).confirmedMoves !== movesMade)
    throw new YardplanError(
      'conflict',
      'A move of the plan was confirmed meanwhile. Send the request again.',
    );
  await appendEvents(transaction, [
    { type: 'plan.replaced', subject: planId, actor, data: { by: jobId } },
  ]);
}
