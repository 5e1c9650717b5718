import { isDeepStrictEqual } from 'node:util';
import { ApiClient } from '../../dist/cli/api-client.js';
import { generateProblem } from '../../dist/index.js';
import { LocalServices } from '../../scripts/lib/local-services.js';
import { BACKENDS, megabytesOf } from '../lib/clients.mjs';
import { printTable } from '../lib/report.mjs';

const BAY = { stacks: 16, maxTiers: 7, fill: 80 / 112 };

/** How a yard's time and memory grow apart from the search, and what a second worker gains. Linux only. */
export async function scale() {
  const rows = [];
  for (const backend of BACKENDS) {
    for (const bays of [50, 500])
      rows.push(await LocalServices.use((services) => measureGrowth(services, backend, bays)));
  }
  printTable(rows);
  printTable(await LocalServices.use(measureWorkers));
}

async function measureGrowth(services, backend, bays) {
  const server = await services.server(await services.settingsFor(backend));
  const yard = (count) => ({
    ...generateProblem({ ...BAY, bays: count }),
    algorithm: 'triad',
    cranes: { count: 2 },
  });
  await timeJob(server, yard(5));
  const idle = megabytesOf(server, 'VmRSS');
  const { seconds, plan } = await timeJob(server, yard(bays));
  return {
    Queue: backend,
    Bays: bays,
    Containers: plan.metrics.retrievals,
    Seconds: seconds.toFixed(2),
    'Peak MB': megabytesOf(server, 'VmHWM').toFixed(0),
    'Above idle': (megabytesOf(server, 'VmHWM') - idle).toFixed(0),
  };
}

async function measureWorkers(services) {
  const settings = await services.settingsFor('redis');
  const server = await services.server({ ...settings, WORKER_THREADS: '0' });
  const yard = { ...generateProblem({ ...BAY, bays: 40 }), workLimit: 12_000_000 };
  const runs = [];
  for (const workers of [1, 2]) {
    await services.worker({ ...settings, WORKER_THREADS: '1' });
    runs.push({ workers, ...(await timeJob(server, yard)) });
  }
  return runs.map(({ workers, seconds, plan }) => ({
    Workers: workers,
    Seconds: seconds.toFixed(1),
    'Speed-up': (runs[0].seconds / seconds).toFixed(2),
    'Same plan': isDeepStrictEqual(plan.moves, runs[0].plan.moves) ? 'yes' : 'no',
  }));
}

async function timeJob({ url }, problem) {
  const api = new ApiClient(url);
  const body = Buffer.from(JSON.stringify(problem));
  const startedAt = performance.now();
  const { plan } = await api.waitForEnd((await api.submit(body, {})).id);
  return { plan, seconds: (performance.now() - startedAt) / 1000 };
}
