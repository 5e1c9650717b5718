import { Injectable } from '@nestjs/common';
import { optionWarnings } from '../../formats/option-warnings';
import { applyOverrides } from '../../formats/overrides';
import { parseProblem } from '../../formats/parse-problem';
import { applyProfile } from '../../formats/profile/apply-profile';
import { planningDefaultsOf } from '../../formats/profile/profile-schema';
import { normalizeContainerNumber } from '../../formats/terminal/container-number';
import { Database, type Transaction } from '../../platform/database/database';
import { admit } from '../../scheduling/admission';
import { YardplanError } from '../../yard/errors';
import type { Move, Plan } from '../../yard/plan';
import type { PlanningOptions, Problem } from '../../yard/problem';
import { definedIn } from '../../yard/validation';
import { lockYard } from '../bays/yard-rows';
import { appendEvents } from '../events/event-log';
import { type Order, readRemarks } from '../jobs/accept-job';
import { readStoredProfile } from '../profile/stored-profile';
import { whereaboutsAfter } from './crane-whereabouts';
import { madeFlags, type Progress, progressOf, summarise } from './execution-progress';
import type { RetrievalRequest, Wanted } from './retrieval-request';
import { type Scope, selectBays, unlocatedIn } from './stored-problem';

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
    const defaults = planningDefaultsOf(await readStoredProfile(this.database));
    const { count = 1 } = { ...defaults.cranes, ...(options.cranes as Partial<Cranes>) };
    const selection = await selectBays(this.database, wanted, {
      ...scopeOf(options),
      bayIds,
      openBayIds: bayIds,
      craneCount: count,
    });
    const unlocated = unlocatedIn(selection, wanted, { bayIds, partial: options.partial });
    const { bays, storedVersions } = selection;
    const input = applyProfile({ ...numberingOf(bays), ...options, bays, unlocated }, defaults);
    return {
      task: { problem: admit(parseProblem(input)) },
      storedVersions,
      remarks: bayIds && { bays: bayIds },
    };
  }

  /** What the request leaves unsaid is as it was: the options, and the containers that have not left. */
  async reorder(old: Predecessor, request: RetrievalRequest, actor: string): Promise<Order> {
    const progress = await progressOf(this.database, old.id);
    checkReplaceable(old.plan, progress);
    const isMade = madeFlags(old.plan.moves, progress);
    const made = old.plan.moves.filter((_, index) => isMade[index]);

    const { cranes: askedCranes = {}, ...options } = request.options;
    const { count, gap } = { ...old.problem.cranes, ...(askedCranes as Partial<Cranes>) };
    const wanted = request.wanted ?? remainingIn(old.problem, made);
    const { bayIds } = request;
    const openBayIds = bayIds ?? (await readRemarks(this.database, old.id))?.bays;
    const { unlocated: neverFound = [], bayNumbering, ...kept } = old.problem;
    // A block that has since been stored as odd-even is no longer plain.
    const asked = { ...kept, ...(bayNumbering === 'odd-even' && { bayNumbering }), ...options };
    const selection = await selectBays(this.database, wanted, {
      ...scopeOf(asked),
      bayIds,
      openBayIds,
      craneCount: count,
    });
    const unlocated =
      request.wanted || bayIds
        ? unlocatedIn(selection, wanted, { bayIds, partial: asked.partial })
        : undefined;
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
    const before = {
      ...numberingOf(bays),
      ...kept,
      ...definedIn({ bayNumbering: asked.bayNumbering }),
      bays,
      cranes,
      unlocated,
    };
    const defaults = planningDefaultsOf(await readStoredProfile(this.database));
    const warnings = optionWarnings(old.problem, options);
    const dropped = [
      ...(unlocated ? [] : missing),
      ...(request.wanted ? [] : neverFound.map(({ container }) => container)),
    ];
    return {
      task: {
        problem: admit(parseProblem(applyOverrides(applyProfile(before, defaults), options))),
      },
      storedVersions,
      replacesId: old.id,
      remarks: {
        dropped,
        ...(openBayIds && { bays: openBayIds }),
        ...(warnings.length > 0 && { optionWarnings: warnings }),
      },
      prepare: (transaction, jobId) =>
        markReplaced(transaction, old, made.length, { jobId, actor }),
    };
  }
}

/** The options have been checked against the request's schema. */
function scopeOf(options: object): Pick<Scope, 'bayNumbering' | 'relocateWithin'> {
  const { bayNumbering, relocateWithin } = options as Partial<Scope>;
  return { bayNumbering, relocateWithin };
}

/** Shows in the job's options what all its bays say for themselves. */
function numberingOf(bays: Problem['bays']): Pick<Problem, 'bayNumbering'> {
  return bays.every((bay) => bay.bayNumbering === 'odd-even') ? { bayNumbering: 'odd-even' } : {};
}

function remainingIn({ bays }: Problem, made: readonly Move[]): Wanted {
  const gone = new Set(
    made.flatMap(({ kind, container }) => (kind === 'retrieval' ? container : [])),
  );
  const remaining: Wanted = new Map();
  for (const { id, priority } of bays.flatMap(({ stacks }) => stacks.flat()))
    if (priority !== null && !gone.has(id))
      remaining.set(normalizeContainerNumber(id), { id, priority });
  return remaining;
}

function checkReplaceable({ skipped = [] }: Plan, progress: Progress): void {
  const { status, replacedBy } = summarise(progress);
  if (status === 'completed' && skipped.length === 0)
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
  { id: planId, plan }: Predecessor,
  movesMade: number,
  { jobId, actor }: { jobId: string; actor: string },
): Promise<void> {
  await lockYard(transaction);
  const progress = await progressOf(transaction, planId);
  checkReplaceable(plan, progress);
  if (summarise(progress).confirmedMoves !== movesMade)
    throw new YardplanError(
      'conflict',
      'A move of the plan was confirmed meanwhile. Send the request again.',
    );
  await appendEvents(transaction, [
    { type: 'plan.replaced', subject: planId, actor, data: { by: jobId } },
  ]);
}
