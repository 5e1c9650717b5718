import { z } from 'zod';

const slotSchema = z.object({ bay: z.string(), stack: z.int(), tier: z.int() });

export const moveSchema = z.object({
  kind: z.enum(['relocation', 'retrieval']),
  container: z.string(),
  crane: z.int().describe("The crane's number within its block."),
  startsAt: z.number().describe('Seconds from the start of the plan.'),
  endsAt: z.number(),
  from: slotSchema,
  to: slotSchema.nullable().describe('Null for a retrieval.'),
});

export const replayMetricsSchema = z.object({
  craneSeconds: z.number().describe('Moves and gantry travel of all cranes, without waiting.'),
  makespanSeconds: z.number().describe('When the last move ends.'),
  relocations: z.int(),
  retrievals: z.int(),
  trajectory: z.number().describe('Stacks and tiers travelled within bays.'),
});

export const metricsSchema = replayMetricsSchema.extend({
  lowerBound: z.number().describe("No plan can do better. In the objective's unit."),
  provedOptimal: z.boolean(),
  solveMs: z.number().describe('Time spent searching, summed over the bays.'),
  work: z.int().describe('Moves evaluated, summed over the bays.'),
});

const baySearchSchema = z.object({
  id: z.string(),
  solveMs: z.number(),
  work: z.int().describe("As this bay's workLimit, it gives this bay's moves again."),
});

export const planSchema = z.object({
  moves: z.array(moveSchema).describe('In order of startsAt.'),
  metrics: metricsSchema,
  bays: z.array(baySearchSchema).describe('The search effort spent on each bay.'),
});

export const evaluationSchema = z.discriminatedUnion('legal', [
  z.object({ legal: z.literal(true), moves: z.array(moveSchema), metrics: replayMetricsSchema }),
  z.object({
    legal: z.literal(false),
    violation: z.object({
      move: z.int().describe('The first illegal move, from 1. Past the end if moves are missing.'),
      reason: z.string(),
    }),
  }),
]);

export type Slot = z.infer<typeof slotSchema>;
export type Move = z.infer<typeof moveSchema>;
export type ReplayMetrics = z.infer<typeof replayMetricsSchema>;
export type Metrics = z.infer<typeof metricsSchema>;
export type Plan = z.infer<typeof planSchema>;
export type Evaluation = z.infer<typeof evaluationSchema>;

/** A move before it is replayed. Stacks suffice; whatever else it states is checked. */
export interface Step {
  kind?: Move['kind'];
  container?: string;
  crane?: number;
  from: StepPlace;
  to: StepPlace | null;
}

export interface StepPlace {
  /** May be left out when the problem has one bay, and in `to`. */
  bay?: string;
  stack: number;
  tier?: number;
}
