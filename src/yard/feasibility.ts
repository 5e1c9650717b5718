import { bayAbove, isUntrusted } from './ground';
import { counted, quote } from './phrases';
import type { Skip } from './plan';
import { type Bay, containerCount } from './problem';
import { letStay, refusalOf } from './skips';

/**
 * Whether a container at this tier can be uncovered: exactly when the bay's free slots could hold
 * every tier above it. Relocations do not change that count, and a relocated container always
 * passes.
 */
export function canUncover(tier: number, maxTiers: number, freeSlots: number): boolean {
  return maxTiers - tier <= freeSlots;
}

/**
 * Throws `infeasible` if a bay that stands alone has no plan. The test is exact, in both variants,
 * unless stacking rules limit where containers land.
 */
export function checkFeasible(bay: Bay): void {
  const unliftable = findUnliftable(bay);
  const skips = [...unliftable, ...findBuried(letStay(bay, unliftable))];
  if (skips.length > 0) throw refusalOf('infeasible', skips, {}, unliftable);
}

/** The containers that the bay lacks the room to dig out. No plan leaves fewer behind. */
export function findBuried(bay: Bay): Skip[] {
  // Among equal priorities the highest goes first, since each retrieval frees a slot for the rest.
  const inTurn: { id: string; priority: number; stack: number; tier: number }[] = [];
  bay.stacks.forEach((stack, index) => {
    stack.forEach(({ id, priority }, below) => {
      if (priority !== null) inTurn.push({ id, priority, stack: index + 1, tier: below + 1 });
    });
  });
  inTurn.sort((a, b) => a.priority - b.priority || b.tier - a.tier);

  const buried: Skip[] = [];
  let freeSlots = bay.stacks.length * bay.maxTiers - containerCount(bay);
  for (const { id, stack, tier } of inTurn) {
    if (canUncover(tier, bay.maxTiers, freeSlots)) {
      freeSlots++;
      continue;
    }
    const reason =
      `Container ${quote(id)} in bay ${quote(bay.id)}, stack ${stack}, tier ${tier} cannot be ` +
      `dug out: on its turn the other stacks are ` +
      `${counted(bay.maxTiers - tier - freeSlots, 'slot')} short of holding what lies on it. ` +
      `Raise maxTiers, add a stack, or let it leave later.`;
    buried.push({ container: id, reason });
  }
  return buried;
}

/** The requested containers that a lock or an untrusted stack holds, whatever room there is. */
export function findUnliftable(bay: Bay, overlapping: readonly Bay[] = []): Skip[] {
  return bay.stacks.flatMap((containers, index) => {
    const stack = index + 1;
    const above = bayAbove(bay, stack, overlapping);
    const pile = above ? [...containers, ...above.stacks[index]] : containers;
    const isFlawed = isUntrusted(bay, stack) || (above && isUntrusted(above, stack));
    if (!isFlawed && !pile.some(({ locked }) => locked)) return [];
    return containers.flatMap(({ id, priority }, below): Skip[] => {
      if (priority === null) return [];
      const place = `in bay ${quote(bay.id)}, stack ${stack}`;
      if (isFlawed) {
        const reason =
          `Container ${quote(id)} is ${place}, whose records cannot be trusted ` +
          `(untrustedStacks). Check what stands there, and correct the records.`;
        return [{ container: id, reason }];
      }
      const locked = pile.slice(below).find((container) => container.locked);
      if (!locked) return [];
      const conflict =
        locked.id === id ? 'has to leave' : `lies above ${quote(id)}, which has to leave`;
      const reason =
        `Container ${quote(locked.id)} ${place} is locked, but ${conflict}. Unlock it, or let ` +
        `that container stay.`;
      return [{ container: id, reason }];
    });
  });
}
