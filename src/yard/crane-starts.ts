import { z } from 'zod';
import { invalidInput } from './errors';
import { nameSchema, positionSchema } from './fields';
import { counted, quote } from './phrases';
import type { Problem } from './problem';

export const craneStartSchema = z.strictObject({
  block: nameSchema.nullable().default(null),
  crane: z.int().min(1).default(1),
  position: positionSchema,
  trolley: z.union([z.literal('lane'), z.int().min(1)], '"lane", or a stack number'),
});

export type CraneStart = z.infer<typeof craneStartSchema>;

export function checkCraneStarts({
  bays,
  crane,
}: Pick<Problem, 'bays' | 'crane' | 'cranes'>): void {
  const { start } = crane;
  const narrow = bays.find(({ stacks }) => typeof start === 'number' && start > stacks.length);
  if (!narrow) return;
  throw invalidInput(
    `crane.start is stack ${start}, but bay ${quote(narrow.id)} has ${counted(narrow.stacks.length, 'stack')}.`,
  );
}
