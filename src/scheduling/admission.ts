import { selectMethod } from '../solver/registry';
import { refuseRules } from '../solver/stacking/binding-rule';
import { screenRules } from '../solver/stacking/screen-rules';
import { checkFeasible } from '../yard/feasibility';
import { quote } from '../yard/phrases';
import type { Problem } from '../yard/problem';

/**
 * Refuses all that is known to be unplannable without a search. Returns the problem with its
 * algorithm's defaults filled in, so that a stored job does not depend on later defaults.
 */
export function admit(problem: Problem): Problem {
  const { method, options } = selectMethod(problem);
  for (const bay of problem.bays) {
    checkFeasible(bay);
    screenRules(bay, problem);
    if (!method.obeysRules) refuseRules(bay, problem.rules, `The algorithm ${quote(method.name)}`);
    method.check?.(bay, problem);
  }
  return { ...problem, algorithmOptions: options };
}
