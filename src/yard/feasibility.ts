import { YardplanError } from './errors';
import { counted, quote } from './phrases';
import { type Bay, containerCount } from './problem';

/**
 * A container can be uncovered exactly when the bay's free slots could hold every tier above it.
 * No relocation changes that number, and a relocated container always meets the test.
 */
export function canUncover(tier: number, maxTiers: number, freeSlots: number): boolean {
  return maxTiers - tier <= freeSlots;
}

/**
 * Throws `infeasible` if the bay has no plan. The test is exact, in both variants, unless stacking
 * rules limit where containers land.
 */
export function checkFeasible(bay: Bay): void {
  checkLocks(bay);
  // Among equal priorities the highest goes first, since each retrieval frees a slot for the rest.
  const inTurn = bay.stacks
    .flatMap((stack, index) =>
      stack.flatMap(({ id, priority }, below) =>
        priority === null ? [] : { id, priority, stack: index + 1, tier: below + 1 },
      ),
    )
    .sort((a, b) => a.priority - b.priority || b.tier - a.tier);

  let freeSlots = bay.stacks.length * bay.maxTiers - containerCount(bay);
  for (const { id, stack, tier } of inTurn) {
    if (!canUncover(tier, bay.maxTiers, freeSlots)) {
      throw new YardplanError(
        'infeasible',
        `Container ${quote(id)} in bay ${quote(bay.id)}, stack ${stack}, tier ${tier} cannot be ` +
          `dug out: on its turn the other stacks are ` +
          `${counted(bay.maxTiers - tier - freeSlots, 'slot')} short of holding what lies on it. ` +
          `Raise maxTiers, add a stack, or let it leave later.`,
      );
    }
    freeSlots++;
  }
}

function checkLocks(bay: Bay): void {
  bay.stacks.forEach((stack, index) => {
    const lowest = stack.findIndex(({ priority }) => priority !== null);
    const locked = lowest < 0 ? undefined : stack.slice(lowest).find(({ locked }) => locked);
    if (!locked) return;
    const conflict =
      locked.priority === null
        ? `lies above ${quote(stack[lowest].id)}, which has to leave`
        : 'has to leave';
    throw new YardplanError(
      'infeasible',
      `Container ${quote(locked.id)} in bay ${quote(bay.id)}, stack ${index + 1} is locked, but ` +
        `${conflict}. Unlock it, or let that container stay.`,
    );
  });
}
