import { normalizeContainerNumber } from '../../formats/terminal/container-number';
import type { Transaction } from '../../platform/database/database';
import { admit, dropUnusableDues } from '../../scheduling/admission';
import { VIEW_REACH } from '../../scheduling/bay-view';
import { GATE_TIME_LIMIT_MS, problemOfDeparture } from '../../scheduling/gate';
import { planProblem } from '../../scheduling/plan-problem';
import { type TalliedPlan, withTallies } from '../../scheduling/tallies';
import { YardplanError } from '../../yard/errors';
import type { Problem } from '../../yard/problem';
import { Refusal } from '../../yard/skips';
import type { Held } from '../inventory/hold-rows';
import { isSameStack, Worksite } from '../inventory/worksite';
import type { StackPlace, YardState } from '../inventory/yard-state';
import {
  allStacksOf,
  type GatePlan,
  type GateSettings,
  problemAt,
  readEndBays,
  withClosed,
} from './gate-problem';
import { MOST_SEARCH_MS } from './gate.dto';

/** With `relocateWithin: "block"`, a blocker may go to this many of the nearest bays. */
const NEIGHBOURS = 8;

type Target = StackPlace & { id: string };

/** Plans to dig a container out of the yard as held gate work will leave it. */
export async function planDig(
  transaction: Transaction,
  container: string,
  bayId: string,
  settings: GateSettings,
): Promise<GatePlan> {
  const { options } = settings;
  const open = options.relocateWithin === 'block' ? await readNearest(transaction, bayId) : [bayId];
  const ends = await readEndBays(transaction, [bayId], settings);
  const site = await Worksite.read(transaction, [...open, ...ends], {
    withRetrievals: true,
    reach: VIEW_REACH,
  });
  const target = locate(site.projected, container);
  // It is a blocker of a held departure, which takes it to another bay.
  if (target.bay !== bayId) return planDig(transaction, container, target.bay, settings);

  const around = await problemAt(transaction, site, {
    ...settings,
    options: { timeLimitMs: GATE_TIME_LIMIT_MS, ...options },
  });
  const mayTake = new Set([...open, ...site.stored.groundOf(bayId).map(({ id }) => id)]);
  const shut = around.bays.filter(({ id }) => !mayTake.has(id)).flatMap(allStacksOf);
  const usable = dropUnusableDues(problemOfDeparture(withClosed(around, shut), target.id));
  return {
    ...(await planSparing(usable.problem, stacksToSpare(site, target))),
    site,
    work: { departure: { container: target.id } },
    warnings: usable.warnings,
  };
}

async function readNearest(database: Transaction, bayId: string): Promise<string[]> {
  const rows = await database.$queryRaw<{ id: string }[]>`
    SELECT near.id FROM stored_bays AS own JOIN stored_bays AS near ON near.block IS NOT DISTINCT FROM own.block
    WHERE own.id = ${bayId} ORDER BY abs(near.position - own.position), near.position LIMIT ${NEIGHBOURS + 1}`;
  return rows.map(({ id }) => id);
}

function locate(yard: YardState, container: string): Target {
  const number = normalizeContainerNumber(container);
  for (const { id: bay, stacks } of yard.all()) {
    for (const [index, stack] of stacks.entries()) {
      const found = stack.find(({ id }) => normalizeContainerNumber(id) === number);
      if (found) return { id: found.id, bay, stack: index + 1 };
    }
  }
  throw new Error(`Container ${container} is indexed, but is in none of the bays that were read.`);
}

/**
 * The stacks to keep blockers off, from the most wished for to the least: first so that the dig
 * waits for nothing, then so that it makes no retrieval stale. Work on its own stack is past sparing.
 */
function stacksToSpare(site: Worksite, target: Target): StackPlace[][] {
  const stacksOf = (plans: readonly Held[]): StackPlace[] =>
    plans
      .map((plan) => site.stacksOf(plan))
      .filter((stacks) => !stacks.some((stack) => isSameStack(stack, target)))
      .flat();
  const [held, queued] = [stacksOf(site.gateWork), stacksOf(site.retrievals)];
  const wishes = held.length > 0 && queued.length > 0 ? [queued, held] : [];
  return [[...held, ...queued], ...wishes].filter(({ length }) => length > 0);
}

async function planSparing(
  problem: Problem,
  wishes: readonly StackPlace[][],
): Promise<TalliedPlan & { problem: Problem }> {
  for (const stacks of wishes) {
    try {
      return await search(withClosed(problem, stacks));
    } catch (error) {
      // A method that obeys no rules refuses closed stacks as unsupported.
      if (!(error instanceof YardplanError)) throw error;
    }
  }
  return search(problem).catch((error: unknown) => {
    throw error instanceof Refusal ? error.withoutPartial() : error;
  });
}

/** It runs on the event loop, so no `workLimit` may keep it there for long. */
async function search(given: Problem): Promise<TalliedPlan & { problem: Problem }> {
  const problem = admit(given);
  const deadline = performance.now() + MOST_SEARCH_MS;
  const plan = await planProblem(problem, { shouldStop: () => performance.now() > deadline });
  return { problem, ...(await withTallies(problem, plan)) };
}
