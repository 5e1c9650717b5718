import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient } from '../../dist/cli/api-client.js';
import { LocalServices } from '../../scripts/lib/local-services.js';
import { BACKENDS, drain, mapWithClients, megabytesOf, secondsFor } from '../lib/clients.mjs';
import { mean, percentile, printTable } from '../lib/report.mjs';
import { loadSet } from '../lib/sets.mjs';

const TIME_LIMIT_MS = '100';
const READ_EVERY_MS = 50;
const JOBS = 10_000;
const STAGES = 5;

/** What HTTP, the queue and the database add to planning, against `yardplan solve` on the same threads. */
export async function load(_planner, options) {
  const bays = loadSet('firmino', options);
  const direct = await LocalServices.use((services) => solveDirectly(services, bays, options));
  const rows = [];
  for (const backend of BACKENDS) {
    const served = await withServer(backend, options, (server) => solveThrough(server, bays));
    rows.push({ Through: backend, ...served, Ratio: (served.Seconds / direct.Seconds).toFixed(2) });
  }
  printTable([...rows, { Through: 'solve', ...direct }]);
}

/** Jobs a second with a method that takes no time, and the server's memory along the way. */
export async function throughput(_planner, options) {
  const bays = loadSet('firmino', options);
  const rows = [];
  for (const backend of BACKENDS)
    rows.push({
      Queue: backend,
      ...(await withServer(backend, options, (server) => runStages(server, bays, options))),
    });
  printTable(rows);
}

function withServer(backend, { threads }, work) {
  return LocalServices.use(async (services) =>
    work(
      await services.server({
        ...(await services.settingsFor(backend)),
        WORKER_THREADS: String(threads),
      }),
    ),
  );
}

async function solveDirectly(services, bays, { threads }) {
  for (const { file, content } of bays) writeFileSync(join(services.folder, file), content);
  const flags = ['--json', '--threads', String(threads), '--time-limit', TIME_LIMIT_MS];
  let output;
  const seconds = await secondsFor(
    async () => (output = await services.run(['solve', ...flags, ...bays.map(({ file }) => file)])),
  );
  return totalsOf(
    seconds,
    output.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
}

async function solveThrough({ url }, bays) {
  const api = new ApiClient(url);
  const ids = [];
  const readMs = [];
  let jobs;
  const reading = (async () => {
    for (; !jobs; await sleep(READ_EVERY_MS)) {
      // By turns, the newest job and an older one with its plan.
      const id = ids.at(readMs.length % 2 ? -1 : readMs.length % ids.length);
      if (id) readMs.push(1000 * (await secondsFor(() => drain(`${url}/v1/plans/${id}`))));
    }
  })();
  const seconds = await secondsFor(async () => {
    jobs = await mapWithClients(bays, async ({ content }) => {
      const { id } = await api.submit(content, { timeLimitMs: TIME_LIMIT_MS });
      ids.push(id);
      return api.waitForEnd(id);
    });
  });
  await reading;
  return {
    ...totalsOf(seconds, jobs),
    'Status reads': readMs.length,
    'p50 ms': percentile(readMs, 50).toFixed(0),
    'p99 ms': percentile(readMs, 99).toFixed(0),
  };
}

function totalsOf(seconds, results) {
  return {
    Seconds: seconds.toFixed(1),
    'Crane s': mean(results.map(({ plan }) => plan.metrics.craneSeconds)).toFixed(1),
  };
}

async function runStages(server, bays, { sample }) {
  const api = new ApiClient(server.url);
  const stage = Array.from(
    { length: Math.ceil(JOBS / STAGES / sample) },
    (_, index) => bays[index % bays.length],
  );
  const plan = async ({ content }) => {
    const { status } = await api.waitForEnd((await api.submit(content, { algorithm: 'triad' })).id);
    if (status !== 'succeeded') throw new Error(`A job ${status}.`);
  };
  const memory = {};
  const seconds = await secondsFor(async () => {
    for (let done = 1; done <= STAGES; done++) {
      await mapWithClients(stage, plan);
      memory[`MB at ${done * stage.length}`] = megabytesOf(server, 'VmRSS').toFixed(0);
    }
  });
  return { 'Jobs/s': ((STAGES * stage.length) / seconds).toFixed(0), ...memory };
}
