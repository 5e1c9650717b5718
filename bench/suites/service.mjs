import { isDeepStrictEqual } from 'node:util';
import { ApiClient } from '../../dist/cli/api-client.js';
import { evaluate } from '../../dist/index.js';
import { LocalServices } from '../../scripts/lib/local-services.js';
import { BACKENDS, mapWithClients } from '../lib/clients.mjs';
import { mean, printTable } from '../lib/report.mjs';
import { loadSet } from '../lib/sets.mjs';

/** Every bay through HTTP, queue and worker on each backend, then read again after a restart. */
export async function service(_planner, options) {
  const bays = loadSet('firmino', options);
  const rows = [];
  for (const backend of BACKENDS) {
    const row = await LocalServices.use(async (services) =>
      measure(bays, services, await services.settingsFor(backend)),
    );
    rows.push({ Queue: backend, ...row });
  }
  printTable(rows);
}

async function measure(bays, services, settings) {
  const server = await services.server(settings);
  const api = new ApiClient(server.url);
  const jobs = await mapWithClients(bays, async ({ content }) =>
    api.waitForEnd((await api.submit(content, { algorithm: 'pilot' })).id),
  );
  await server.stop();

  const restarted = new ApiClient((await services.server(settings)).url);
  const reread = await mapWithClients(jobs, ({ id }) => restarted.waitForEnd(id));
  const isSound = (job, index) =>
    job.status === 'succeeded' && evaluate(bays[index].problem, job.plan).legal;
  return {
    'Legal plans': jobs.filter(isSound).length,
    'Same after a restart': reread.filter((job, index) => isDeepStrictEqual(job, jobs[index]))
      .length,
    'Crane s': mean(jobs.map(({ metrics }) => metrics?.craneSeconds)).toFixed(1),
  };
}
