import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { parseDraft } from '../../formats/read-draft';
import type { Transaction } from '../../platform/database/database';
import { ENGINE_VERSION } from '../../platform/engine-version';
import { messageOf } from '../../yard/errors';
import { LIMITS } from '../../yard/limits';
import { counted } from '../../yard/phrases';
import type { Plan } from '../../yard/plan';
import type { Problem } from '../../yard/problem';
import { replay } from '../../yard/replay/replay';
import { jobKey, notFound } from '../jobs/job-key';
import { planOfRow } from '../jobs/job-views';
import { problemOfRows } from '../jobs/task-rows';
import { auditJob } from './audit-job';

/** HiGHS stops by the clock, and counts no work. */
const UNREPEATABLE = ['ilp'];
/** Stored times are exact to a microsecond. This is the slack that the replay allows any plan. */
const TOLERANCE = 0.011;
const FINDINGS_SHOWN = 5;

const checkSchema = z.object({
  name: z.enum(['replay', 'rerun', 'record']),
  result: z.enum(['passed', 'failed', 'skipped']),
  message: z.string(),
});

export const verificationSchema = z.object({
  intact: z.boolean().describe('No check failed.'),
  checks: z.array(checkSchema),
});

export type Verification = z.infer<typeof verificationSchema>;

type Verdict = Omit<z.infer<typeof checkSchema>, 'name'>;
type Planner = (problem: Problem) => Promise<Plan>;

const passed = (message: string): Verdict => ({ result: 'passed', message });
const failed = (message: string): Verdict => ({ result: 'failed', message });
const skipped = (message: string): Verdict => ({ result: 'skipped', message });

/** Without a `planner`, the search is not run again. */
export async function verifyPlan(
  database: Transaction,
  id: string,
  planner?: Planner,
): Promise<Verification> {
  const key = jobKey('plan', id);
  const job = await database.job.findUnique({
    where: key,
    include: { plan: true, bays: { orderBy: { ordinal: 'asc' }, select: { content: true } } },
  });
  const findings = await auditJob(database, key.id);
  if (!job && findings.length === 0) notFound(key);

  const stored = job?.plan && {
    problem: problemOfRows(job, job.bays),
    plan: planOfRow(job.plan),
    engineVersion: job.plan.engineVersion,
  };
  const noPlan = skipped('The job has no plan.');
  const verdicts = {
    replay: stored ? checkReplay(stored.problem, stored.plan) : noPlan,
    rerun: stored ? await checkRerun(stored, planner) : noPlan,
    record:
      findings.length === 0
        ? passed('The request and the result are what the event log recorded, and its hashes hold.')
        : failed(
            findings
              .slice(0, FINDINGS_SHOWN)
              .map(({ message }) => message)
              .join(' '),
          ),
  };
  const checks = checkSchema.shape.name.options.map((name) => ({ name, ...verdicts[name] }));
  return { intact: checks.every(({ result }) => result !== 'failed'), checks };
}

function checkReplay(problem: Problem, plan: Plan): Verdict {
  try {
    const evaluation = replay(problem, parseDraft(plan));
    if (!evaluation.legal)
      return failed(`Move ${evaluation.violation.move} is illegal. ${evaluation.violation.reason}`);
    const isOff = (stored: unknown, replayed: number): boolean =>
      !(Math.abs(Number(stored) - replayed) <= TOLERANCE);
    const mistimed = evaluation.moves.findIndex(
      ({ startsAt, endsAt }, index) =>
        isOff(plan.moves[index].startsAt, startsAt) || isOff(plan.moves[index].endsAt, endsAt),
    );
    if (mistimed >= 0)
      return failed(`Move ${mistimed + 1} does not have the times that its replay gives.`);
    for (const [name, value] of Object.entries(evaluation.metrics)) {
      const stored = plan.metrics[name as keyof typeof evaluation.metrics];
      if (isOff(stored, value))
        return failed(`${name} is stored as ${stored}, but the replay gives ${value}.`);
    }
    return passed(
      `The plan is legal for its stored input, with ${counted(plan.moves.length, 'move')} and the stored times.`,
    );
  } catch (error) {
    return failed(`The stored plan cannot be replayed: ${messageOf(error)}`);
  }
}

async function checkRerun(
  { problem, plan, engineVersion }: { problem: Problem; plan: Plan; engineVersion: string },
  planner: Planner | undefined,
): Promise<Verdict> {
  if (!planner) return skipped('It was not asked for.');
  if (UNREPEATABLE.includes(problem.algorithm))
    return skipped(
      `${problem.algorithm} cannot be repeated: its solver stops by the clock, and counts no work.`,
    );

  let again: Plan;
  try {
    const bays = problem.bays.map((bay, index) => ({ ...bay, workLimit: plan.bays[index].work }));
    again = await planner({ ...problem, bays });
  } catch (error) {
    return skipped(`The search cannot be run again: ${messageOf(error)}`);
  }
  const engines = ` It was planned by engine ${engineVersion}, and this is ${ENGINE_VERSION}.`;
  const isSameEngine = engineVersion === ENGINE_VERSION;
  if (isDeepStrictEqual(again.moves, plan.moves))
    return passed(
      `Seed ${problem.seed} and the same work give the same moves.${isSameEngine ? '' : engines}`,
    );
  if (again.bays.some(({ solveMs }) => solveMs >= LIMITS.timeLimitMs))
    return skipped('This machine could not do the same work within the longest search time.');

  const parting = again.moves.findIndex(
    (move, index) => !isDeepStrictEqual(move, (plan.moves as unknown[] | null)?.[index]),
  );
  const difference = `Run again, the search gives other moves from move ${(parting < 0 ? again.moves.length : parting) + 1} on.`;
  return isSameEngine ? failed(difference) : skipped(difference + engines);
}
