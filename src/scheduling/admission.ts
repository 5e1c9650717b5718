import { selectMethod } from '../solver/registry';
import { checkFeasible } from '../yard/feasibility';
import type { Problem } from '../yard/problem';

/**
 * Refuses all that is known to be unplannable without a search. Returns the problem with its
 * algorithm's defaults filled in, so that a stored job does not depend on later defaults.
 */
export function admit(problem: Problem): Problem {
  const { method, options } = selectMethod(problem);
  for (const bay of problem.bays) {
    checkFeasible(bay);
    method.check?.(bay, problem);
  }
  return { ...problem, algorithmOptions: options };
}
