import { z } from 'zod';

const FARTHEST_POSITION = 1_000_000;

/** What a user calls a container, a bay or a block. */
export const nameSchema = z
  .string()
  .min(1)
  .max(100)
  .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'valid Unicode without control characters');

/** A place along a block. */
export const positionSchema = z.number().min(0).max(FARTHEST_POSITION);

/** Positions closer than this are the same. */
export const POSITION_TOLERANCE = 1e-6;
