import { z } from 'zod';
import { invalidInput } from './errors';
import { nameSchema, POSITION_TOLERANCE, positionSchema } from './fields';
import { LIMITS } from './limits';
import { counted, quote } from './phrases';
import { type Bay, blocksOf, type PlanningOptions, type Problem } from './problem';
import { trolleyAtStart, type TrolleyPlace } from './trolley';

export const craneStartSchema = z
  .strictObject({
    block: nameSchema.nullable().default(null),
    crane: z.int().min(1).default(1),
    position: positionSchema,
    trolley: z
      .union([z.literal('lane'), z.int().min(1).max(LIMITS.stacks)], '"lane", or a stack number')
      .optional()
      .describe('Defaults to crane.start.'),
  })
  .describe('Where a crane stands when the plan begins.');

export type CraneStart = z.infer<typeof craneStartSchema>;

/** Crane 1 first. None, if the block's cranes are free to begin anywhere. */
export function startsIn(
  [{ block }]: readonly Bay[],
  { starts = [] }: PlanningOptions['cranes'],
): CraneStart[] {
  return starts.filter((start) => start.block === block).sort((a, b) => a.crane - b.crane);
}

/** Where each trolley of the block begins, crane 1's first. */
export function trolleysIn(
  block: readonly Bay[],
  { crane, cranes }: Pick<PlanningOptions, 'crane' | 'cranes'>,
): TrolleyPlace[] {
  const starts = startsIn(block, cranes);
  return Array.from(
    { length: cranes.count },
    (_, index) => starts.at(index)?.trolley ?? trolleyAtStart(crane),
  );
}

export function checkCraneStarts({
  bays,
  crane: { start },
  cranes,
}: Pick<Problem, 'bays' | 'crane' | 'cranes'>): void {
  const narrow = bays.find(({ stacks }) => typeof start === 'number' && start > stacks.length);
  if (narrow) {
    const width = counted(narrow.stacks.length, 'stack');
    throw invalidInput(`crane.start is stack ${start}, but bay ${quote(narrow.id)} has ${width}.`);
  }
  const blocks = new Set(bays.map(({ block }) => block));
  const stray = cranes.starts?.find(({ block }) => !blocks.has(block));
  if (stray) {
    throw invalidInput(
      `cranes.starts has the block ${quote(stray.block)}, but no bay is in that block.`,
    );
  }
  for (const block of blocksOf(bays)) checkBlock(startsIn(block, cranes), cranes);
}

function checkBlock(starts: CraneStart[], { count, gap }: PlanningOptions['cranes']): void {
  starts.forEach(({ block, crane, position }, index) => {
    const name = block === null ? 'the block' : `block ${quote(block)}`;
    if (starts.length !== count || crane !== index + 1) {
      throw invalidInput(
        `cranes.starts must place each crane of ${name} once, numbered from 1 to ${count}.`,
      );
    }
    if (index === 0 || position - starts[index - 1].position >= gap - POSITION_TOLERANCE / 10)
      return;
    throw invalidInput(
      `cranes.starts has crane ${crane} of ${name} at position ${position}, but it must be at ` +
        `least ${gap} beyond crane ${index}, which is at ${starts[index - 1].position}.`,
    );
  });
}
