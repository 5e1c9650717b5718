import type { Transaction } from '../../platform/database/database';
import { type Head, readEvents, readHead } from '../events/event-log';
import { checkLink, missingEvents, START_OF_CHAIN } from './chain';
import { checkContents } from './contents';
import type { Finding, LogAudit } from './findings';
import { findChangedBays } from './stored-yard';
import { findChangedKeys, findUnloggedJobs, findUnloggedVersions } from './unlogged-rows';

const MOST_FINDINGS = 1000;

/**
 * Checks the whole chain, and all content that it covers. Whoever can write to the database can
 * also compute a new chain, and only a head that was `kept` elsewhere shows that.
 */
export async function auditLog(
  database: Transaction,
  kept?: Head,
  stop?: AbortSignal,
): Promise<LogAudit> {
  const head = await readHead(database);
  const findings: Finding[] = [];
  let last = START_OF_CHAIN;
  let hashAtKept = kept?.id === last.id ? last.hash : undefined;

  for await (const events of readEvents(database, { after: 0, through: head.id })) {
    stop?.throwIfAborted();
    for (const event of events) {
      findings.push(...checkLink(last, event));
      if (event.id === kept?.id) hashAtKept = event.hash;
      last = event;
    }
    findings.push(...(await checkContents(database, events)));
    findings.splice(MOST_FINDINGS);
  }

  if (last.id < head.id) findings.push(missingEvents(last.id + 1, head.id));
  else if (last.hash !== head.hash)
    findings.push(
      headDiffers(head.id, 'does not have the hash that the database holds as its head'),
    );
  if (await hasEventsPastHead(database))
    findings.push(headDiffers(head.id, 'is the head, but is not the last event'));
  if (kept && hashAtKept !== kept.hash) {
    const cause = hashAtKept
      ? 'does not have the hash that you kept. The log up to it has been rewritten'
      : 'is gone. The log has been cut short, or restored from an older backup';
    findings.unshift(headDiffers(kept.id, cause));
  }
  for (const find of [findUnloggedJobs, findUnloggedVersions, findChangedBays, findChangedKeys])
    findings.push(...(await find(database)));
  return { intact: findings.length === 0, head, findings: findings.slice(0, MOST_FINDINGS) };
}

async function hasEventsPastHead(database: Transaction): Promise<boolean> {
  const rows = await database.$queryRaw<unknown[]>`
    SELECT 1 FROM event_head WHERE event_id < (SELECT max(id) FROM events)`;
  return rows.length > 0;
}

function headDiffers(eventId: number, finding: string): Finding {
  return { kind: 'head-differs', eventId, subject: null, message: `Event ${eventId} ${finding}.` };
}
