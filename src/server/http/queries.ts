import { z } from 'zod';
import { asBoolean, asNumber } from '../../formats/overrides';

// Values as a query string spells them.

const isoTime = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

export const flagSchema = z.preprocess(asBoolean, z.boolean());

export const wholeNumberSchema = z.preprocess(asNumber, z.int().min(0));

export const timeSchema = z.preprocess(
  // A plus that was not escaped arrives as a space.
  (text) => (typeof text === 'string' ? text.replace(/ (\d\d:\d\d)$/, '+$1') : text),
  z
    .string()
    .refine(
      (text) => isoTime.safeParse(text).success,
      'a date such as 2026-03-01, or a time such as 2026-03-01T06:00:00Z',
    ),
);
