import { z } from 'zod';
import { asNumber } from '../../formats/overrides';

export const limitSchema = z
  .preprocess(asNumber, z.int().min(1).max(1000))
  .default(50)
  .describe('50 by default.');

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export function pageSchemaOf(item: z.ZodType): z.ZodType {
  return z.object({
    items: z.array(item),
    nextCursor: z.string().nullable().describe('Null on the last page.'),
  });
}

/** `found` was asked for with one item too many, to learn whether another page follows. */
export function pageOf<Item>(
  found: Item[],
  limit: number,
  cursorOf: (item: Item) => string,
): Page<Item> {
  return {
    items: found.slice(0, limit),
    nextCursor: found.length > limit ? cursorOf(found[limit - 1]) : null,
  };
}
