import { z } from 'zod';
import { invalidInput } from './errors';
import { nameSchema } from './fields';
import { LIMITS } from './limits';
import { counted, quote } from './phrases';
import type { Slot } from './plan';
import type { Bay } from './problem';

export const positionNamesSchema = z
  .strictObject({
    template: nameSchema.describe('Such as "A.06.{stack}.{tier}".'),
    stacks: z.array(nameSchema).max(LIMITS.stacks).describe('What {stack} is, from stack 1.'),
    tiers: z.array(nameSchema).max(LIMITS.tiers).describe('What {tier} is, from the ground.'),
  })
  .describe("The terminal's own names for the bay's slots.");

export type PositionNames = z.infer<typeof positionNamesSchema>;

export function slotIn({ id: bay, positionNames }: Bay, stack: number, tier: number): Slot {
  if (!positionNames) return { bay, stack, tier };
  const { template, stacks, tiers } = positionNames;
  const name = template.replace(/\{(stack|tier)\}/g, (_, field) =>
    field === 'stack' ? stacks[stack - 1] : tiers[tier - 1],
  );
  return { bay, stack, tier, name };
}

export function checkPositionNames({ id, stacks, maxTiers, positionNames }: Bay): void {
  if (!positionNames) return;
  for (const [part, count] of [
    ['stack', stacks.length],
    ['tier', maxTiers],
  ] as const) {
    const named = positionNames[`${part}s`].length;
    if (named >= count) continue;
    throw invalidInput(
      `Bay ${quote(id)} has ${counted(count, part)}, but positionNames.${part}s names ${named}. ` +
        `Name each one.`,
    );
  }
}
