import type { Database } from '../platform/database/database';
import { planProblem } from '../scheduling/plan-problem';
import { auditLog } from '../server/audit/audit-log';
import type { LogAudit } from '../server/audit/findings';
import { type Verification, verifyPlan } from '../server/audit/verify-plan';
import { type Head, readHead } from '../server/events/event-log';
import { findAllPlans } from '../server/history/plan-search';
import { counted, printable } from '../yard/phrases';
import type { AuditFlags } from './commands/audit';

/** Prints each result as it comes. Returns whether all is intact. */
export async function runAudit(
  database: Database,
  ids: string[],
  kept: Head | undefined,
  { printHead, everyPlan, rerun, json }: AuditFlags,
): Promise<boolean> {
  if (printHead) {
    console.log(JSON.stringify(await readHead(database)));
    return true;
  }
  let isIntact = true;
  if (ids.length === 0 || kept) {
    const audit = await auditLog(database, kept);
    console.log(json ? JSON.stringify(audit) : describeLog(audit));
    isIntact = audit.intact;
  }
  for await (const batch of everyPlan ? findAllPlans(database, {}) : [ids]) {
    for (const id of batch) {
      const verification = await verifyPlan(database, id, rerun ? planProblem : undefined);
      console.log(json ? JSON.stringify({ id, ...verification }) : describePlan(id, verification));
      isIntact &&= verification.intact;
    }
  }
  return isIntact;
}

function describeLog({ intact, head, findings }: LogAudit): string {
  if (intact)
    return `The log is intact: ${counted(head.id, 'event')}, and all that they cover.\nIts head is ${head.hash}.`;
  return [
    'The log is NOT intact.',
    ...findings.map(({ message }) => `  ${printable(message)}`),
  ].join('\n');
}

function describePlan(id: string, { intact, checks }: Verification): string {
  const lines = checks.map(
    ({ name, result, message }) =>
      `  ${name.padEnd(6)}  ${result.padEnd(7)}  ${printable(message)}`,
  );
  return [`Plan ${id} is ${intact ? 'intact' : 'NOT intact'}.`, ...lines].join('\n');
}
