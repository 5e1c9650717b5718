import { z } from 'zod';
import { invalidInput } from '../../yard/errors';
import { nameSchema } from '../../yard/fields';
import { checkLimit, LIMITS } from '../../yard/limits';
import { quote } from '../../yard/phrases';
import { validate } from '../../yard/validation';
import { parseJson } from '../json';
import { asNumber } from '../overrides';
import { FIELDS } from './column-names';
import { PositionFormat } from './position-format';

const MOST_TITLES = 10;

const count = z.preprocess(asNumber, z.int().min(1));
const title = z.string().max(100);
const titles = z.union([title, z.array(title).max(MOST_TITLES)], 'a title, or a list of titles');

function namesSchema(most: number): z.ZodType<string[]> {
  const split = (value: unknown): unknown =>
    typeof value === 'string' ? value.split(',', most + 1).map((name) => name.trim()) : value;
  return z.preprocess(split, z.array(nameSchema).min(1).max(most));
}

export const importOptionsSchema = z
  .strictObject({
    positionFormat: nameSchema.describe(
      'How the position column is written, such as "Y-{block}.{bay}.{stack}.{tier}", or with fixed widths "{block:1}{bay:2}{stack:2}{tier:1}".',
    ),
    stacks: count.describe("Stacks in every bay. Defaults to the highest in each block's rows."),
    maxTiers: count.describe(
      "The height limit of every bay. Defaults to the highest in each block's rows.",
    ),
    columns: z
      .preprocess(
        readColumnsText,
        z.strictObject(
          Object.fromEntries(FIELDS.map((field) => [field, titles.optional()])) as Record<
            (typeof FIELDS)[number],
            z.ZodOptional<typeof titles>
          >,
        ),
      )
      .describe(
        'The titles of columns that have unusual ones, as JSON or as "container=Box,priority=Turn". An empty title leaves a field unread.',
      ),
    blocks: namesSchema(LIMITS.bays).describe('Imports only these blocks, such as "A,B".'),
    stackNames: namesSchema(LIMITS.stacks).describe(
      'The stacks in order, such as "00,01,02", unless they count from 1 or from A.',
    ),
    tierNames: namesSchema(LIMITS.tiers).describe(
      'The tiers from the ground, such as "02,04,06", unless they count from 1 or from A.',
    ),
    sheet: nameSchema.describe("The inventory's sheet, if several in its workbook could be it."),
    loadListSheet: nameSchema.describe("The load list's sheet, likewise."),
  })
  .partial();

export type ImportOptions = z.output<typeof importOptionsSchema>;

/** Reads and checks import options, which may be given as text. */
export function readImportOptions(given: unknown): ImportOptions {
  const options = validate(importOptionsSchema, given, 'The import options');
  checkLimit('stacks', options.stacks ?? 0, 'stacks');
  checkLimit('tiers', options.maxTiers ?? 0, 'maxTiers');
  if (options.positionFormat !== undefined) PositionFormat.parse(options.positionFormat);
  return options;
}

function readColumnsText(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (value.trimStart().startsWith('{')) return parseJson(value, 'columns');
  const titlesOf = new Map<string, string[]>();
  // A title may hold a comma, so only one that is followed by "field=" separates.
  for (const pair of value.split(/,(?= ?\w{1,20} ?=)/, FIELDS.length * MOST_TITLES)) {
    const at = pair.indexOf('=');
    if (at < 0) {
      throw invalidInput(
        `columns is ${quote(value)}, but must be like "container=Box,tier=Level".`,
      );
    }
    const field = pair.slice(0, at).trim();
    titlesOf.set(field, [...(titlesOf.get(field) ?? []), pair.slice(at + 1).trim()]);
  }
  return Object.fromEntries(titlesOf);
}
