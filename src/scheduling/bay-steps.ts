import type { BayPlan } from '../solver/solve-bay';
import type { Step } from '../yard/plan';
import type { Bay } from '../yard/problem';

export function stepOf(bay: Bay, [from, to]: BayPlan['moves'][number]): Step {
  return { from: { bay: bay.id, stack: from }, to: to === null ? null : { stack: to } };
}
