import type { JobState, Measure, PlanningOptions } from './wire';

export const MEASURE_NAMES: Record<Measure, string> = {
  craneSeconds: 'Crane time',
  makespanSeconds: 'Time to finish',
  relocations: 'Relocations',
};

export function hasEnded({ status }: JobState): boolean {
  return status !== 'queued' && status !== 'running';
}

export function optionsOf(job: JobState): PlanningOptions {
  return job.options as unknown as PlanningOptions;
}

/** The metric that the objective minimises, and that `lowerBound` is in. */
export function measureOf({ objective, cranes }: PlanningOptions): Measure {
  if (objective === 'relocations') return 'relocations';
  return cranes.count > 1 ? 'makespanSeconds' : 'craneSeconds';
}
