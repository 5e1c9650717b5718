import { invalidInput, type RowNote, YardplanError } from '../../yard/errors';
import { LIMITS } from '../../yard/limits';
import { counted } from '../../yard/phrases';
import { type Bay, type Problem, requestedPriorities } from '../../yard/problem';
import { optionWarnings } from '../option-warnings';
import { applyOverrides, type Overrides } from '../overrides';
import { parseProblem } from '../parse-problem';
import { planningDefaultsOf } from '../profile/profile-schema';
import type { ImportOptions } from './import-options';
import { importYard, type TerminalFiles } from './import-yard';

export { isTerminalExport } from './recognize';

/** Reads a terminal's exports into a problem. `overrides` set its planning options. */
export async function importProblem(
  files: TerminalFiles,
  options: ImportOptions = {},
  overrides: Overrides = {},
): Promise<{ problem: Problem; warnings: RowNote[]; summary: string[]; optionWarnings: string[] }> {
  const maxTiers = overrides.maxTiers ?? options.maxTiers;
  const profile = overrides.profile ?? options.profile;
  const { bays, warnings, summary } = await importYard(files, { ...options, maxTiers, profile });
  const defaults = planningDefaultsOf(profile);
  return {
    problem: parseProblem(applyOverrides({ ...defaults, bays: withinLimit(bays) }, overrides)),
    warnings,
    summary,
    optionWarnings: optionWarnings(defaults, overrides),
  };
}

/** An empty plan would hide a forgotten load list. */
export function checkAnyLeaves({ bays }: Problem): void {
  if (bays.some((bay) => requestedPriorities(bay).length > 0)) return;
  throw invalidInput(
    'No container is to leave the yard. Give a load list, or an inventory with a priority column.',
  );
}

/** A yard may have more bays than a problem, and a plan needs only those that something leaves. */
function withinLimit(bays: Bay[]): Bay[] {
  if (bays.length <= LIMITS.bays) return bays;
  const worked = bays.filter((bay) => requestedPriorities(bay).length > 0);
  if (worked.length > 0 && worked.length <= LIMITS.bays) return worked;
  throw new YardplanError(
    'too-large',
    `The problem would have ${counted(worked.length || bays.length, 'bay')}, but the limit is ` +
      `${LIMITS.bays}. Choose some blocks, or give a load list that touches fewer bays.`,
  );
}
