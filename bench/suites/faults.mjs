import { faultRun } from '../../scripts/lib/fault-run.js';
import { LocalServices } from '../../scripts/lib/local-services.js';
import { BACKENDS } from '../lib/clients.mjs';
import { printTable } from '../lib/report.mjs';

const RUN = { jobs: 1000, rounds: 6, seed: 141, limitMs: 10 * 60_000 };

/** Jobs through each backend, while workers, the API, PostgreSQL and Redis are brought down. */
export async function faults() {
  const rows = [];
  for (const backend of BACKENDS)
    rows.push({
      backend,
      ...(await LocalServices.use((services) => faultRun(services, { ...RUN, backend }))),
    });
  printTable(rows);
  if (
    rows.some(
      ({ rightPlans, storedTwice, isAuditIntact }) =>
        rightPlans < RUN.jobs || storedTwice > 0 || !isAuditIntact,
    )
  )
    throw new Error('A job was lost, stuck or stored twice.');
}
