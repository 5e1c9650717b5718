import { get } from 'node:http';
import { LocalServices } from '../scripts/lib/local-services';
import { apiAt, examplePath } from './support/api';
import { allEventsAt } from './support/event-stream';
import { sql } from './support/sql';
import { EXAMPLES } from './support/worked-examples';

const ROLES = ['read', 'plan', 'admin'];

/** Stated here, apart from the code, so that a new route must be given its role on purpose. */
const ROUTES = {
  anyone: ['GET /', 'GET /docs', 'GET /openapi.json', 'GET /health/live', 'GET /health/ready'],
  read: [
    ...[
      '',
      '/problem',
      '/bays',
      '/bays/{bay}',
      '/work-list.csv',
      '/events',
      '/execution',
      '/next-moves',
      '/record',
      '/diff/{other}',
    ].map((part) => `GET /v1/plans/{id}${part}`),
    ...['', '/{bay}', '/{bay}/versions', '/{bay}/versions/{version}'].map(
      (part) => `GET /v1/bays${part}`,
    ),
    ...['plans.csv', 'plans.jsonl', 'events.jsonl'].map((file) => `GET /v1/exports/${file}`),
    ...[
      'plans',
      'comparisons',
      'comparisons/{id}',
      'simulations',
      'simulations/{id}',
      'events',
      'totals',
      'profile',
      'algorithms',
      'access',
      'audit/head',
    ].map((path) => `GET /v1/${path}`),
    ...['evaluations', 'lp-models', 'imports', 'plans/{id}/verify'].map(
      (path) => `POST /v1/${path}`,
    ),
    'GET /v1/containers/{number}/moves',
    'GET /v1/containers',
    'GET /v1/yard',
    'POST /v1/bays/import/preview',
    'GET /metrics',
  ],
  plan: [
    ...[
      'plans',
      'retrievals',
      'premarshalling',
      'comparisons',
      'comparisons/{id}/cancel',
      'bays',
      'bays/import',
    ].map((path) => `POST /v1/${path}`),
    ...['cancel', 'finish', 'confirmations', 'replan', 'deviations', 'give-up'].map(
      (action) => `POST /v1/plans/{id}/${action}`,
    ),
    'POST /v1/simulations',
    'POST /v1/simulations/{id}/cancel',
    'POST /v1/arrivals',
    'POST /v1/departures',
    'PUT /v1/bays/{bay}',
    'PUT /v1/profile',
    'PUT /v1/containers/{number}/due',
    'POST /v1/dues',
  ],
  admin: [
    'GET /v1/keys',
    'POST /v1/audit/verify',
    ...['GET', 'POST'].map((method) => `${method} /v1/webhooks`),
    ...['GET', 'PUT', 'DELETE'].map((method) => `${method} /v1/webhooks/{id}`),
    ...['test', 'pause', 'resume', 'secret', 'resend'].map(
      (action) => `POST /v1/webhooks/{id}/${action}`,
    ),
    'GET /admin/queues',
    'GET /admin/queues/api/queues',
  ],
};

let services;
beforeAll(() => (services = new LocalServices()));
afterAll(() => services.close());

async function makeKey(settings, name, role) {
  return (await services.run(['keys', 'create', name, '--role', role], { settings })).stdout.trim();
}

/** fetch would not send a Host of our choosing. */
function statusWith(url, headers) {
  return new Promise((resolve, reject) =>
    get(url, { headers }, (answer) => resolve(answer.resume().statusCode)).on('error', reject),
  );
}

describe('with keys', () => {
  let settings, server;
  const keys = {};
  beforeAll(async () => {
    settings = await services.sharedSettingsFor('postgresql');
    for (const role of ROLES) keys[role] = await makeKey(settings, `the-${role}`, role);
    server = await services.server({ ...settings, LOG_LEVEL: 'debug', STREAM_HEARTBEAT_MS: '500' });
  });

  test('the table above has every route of the API, with the role that its docs state', async () => {
    const { paths } = (await apiAt(server.url).get('/openapi.json')).body;
    for (const [path, operations] of Object.entries(paths))
      for (const [method, operation] of Object.entries(operations))
        expect(ROUTES[operation['x-role']]).toContain(`${method.toUpperCase()} ${path}`);
  });

  test.each(
    Object.entries(ROUTES).flatMap(([role, routes]) => routes.map((route) => [route, role])),
  )('%s is for %s', async (route, needed) => {
    const [method, path] = route.replace(/\{\w+\}/g, '1').split(' ');
    const outcomes = [];
    for (const key of [undefined, `${keys.admin}x`, ...ROLES.map((role) => keys[role])]) {
      const answer = await fetch(server.url + path, {
        method,
        headers: key && { Authorization: `Bearer ${key}` },
      });
      if (answer.status === 404) expect((await answer.json()).message).not.toContain('no route');
      // A simulation needs no body, and would keep the workers busy through the later tests.
      else if (answer.status === 202)
        await apiAt(server.url, key).post(`${path}/${(await answer.json()).id}/cancel`);
      else await answer.body.cancel();
      outcomes.push([401, 403, 500].includes(answer.status) ? answer.status : 'in');
    }
    const stranger = needed === 'anyone' ? 'in' : 401;
    expect(outcomes).toEqual([
      stranger,
      stranger,
      ...ROLES.map((_, rank) => (rank < ROLES.indexOf(needed) ? 403 : 'in')),
    ]);
  });

  test.each(['/V1/PLANS', '/v1/plans/', '/nothing', '/ADMIN/queues'])(
    '%s needs a key too',
    async (path) => {
      expect((await apiAt(server.url).get(path)).status).toBe(401);
    },
  );

  test("a stranger's body is not read, not even at a public path", async () => {
    const send = (path) => apiAt(server.url).post(path, 'not gzip', { 'Content-Encoding': 'gzip' });
    expect([(await send('/v1/plans')).status, (await send('/health/live')).status]).toEqual([
      401, 404,
    ]);
  });

  test('a browser is asked for a password at the queue board, and nowhere else', async () => {
    const api = apiAt(server.url);
    const password = { Authorization: `Basic ${btoa(`any:${keys.admin}`)}` };
    expect((await api.get('/admin/queues')).headers.get('www-authenticate')).toMatch(/^Basic/);
    expect((await api.get('/admin/queues', password)).status).toBe(200);
    expect((await api.get('/v1/plans', password)).status).toBe(401);
  });

  test('a job records who asked, and each key has its own Idempotency-Keys', async () => {
    const jobs = [];
    for (const role of ['plan', 'admin']) {
      const api = apiAt(server.url, keys[role]);
      jobs.push(
        await api.finished(
          (await api.post('/v1/plans', EXAMPLES.E, { 'Idempotency-Key': '1' })).body.id,
        ),
      );
    }
    expect(jobs.map(({ requestedBy }) => requestedBy)).toEqual(['the-plan', 'the-admin']);
  });

  test('submit sends YARDPLAN_KEY', async () => {
    const submit = (key) =>
      services.run(['submit', examplePath('bay.json'), '--algorithm', 'triad'], {
        settings: { YARDPLAN_URL: server.url, YARDPLAN_KEY: key },
      });
    expect(await submit('')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('YARDPLAN_KEY'),
    });
    expect((await submit(keys.plan)).status).toBe(0);
  });

  test('a revoked key is refused at once, its stream ends, and its name stays taken', async () => {
    const key = await makeKey(settings, 'leaver', 'read');
    const stream = allEventsAt(`${server.url}/v1/events`, { Authorization: `Bearer ${key}` });
    expect((await services.run(['keys', 'revoke', 'leaver'], { settings })).status).toBe(0);
    expect((await apiAt(server.url, key).get('/v1/access')).status).toBe(401);
    expect(await stream).toContainEqual(
      expect.objectContaining({ type: 'key.revoked', subject: 'leaver' }),
    );
    expect((await services.run(['keys', 'list'], { settings })).stdout).toMatch(
      /leaver +read +\S+Z +\S+Z/,
    );
    expect(
      (await services.run(['keys', 'create', 'leaver', '--role', 'read'], { settings })).stderr,
    ).toContain('is taken');
  });

  test('no secret is in the log or the database', async () => {
    const api = apiAt(server.url, keys.read);
    await api.get(`/v1/plans/${keys.admin}?key=${keys.admin}`, { 'X-Request-Id': keys.admin });
    await api.get('/health/live');
    const stored = await sql(
      settings.DATABASE_URL,
      'SELECT k::text FROM api_keys k UNION SELECT e::text FROM events e',
    );
    for (const secret of [...Object.values(keys), new URL(settings.DATABASE_URL).password])
      expect(server.output.stderr + server.output.stdout + JSON.stringify(stored)).not.toContain(
        secret,
      );
  });

  test('past its rate, one key is told when to come back, and others go on', async () => {
    const { url, stop } = await services.server({
      ...settings,
      REQUESTS_PER_MINUTE: '3',
      WORKER_THREADS: '0',
    });
    const answers = await Promise.all(
      [1, 2, 3, 4].map(() => apiAt(url, keys.read).get('/v1/access')),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 429]);
    expect(answers.find(({ status }) => status === 429).headers.get('retry-after')).toMatch(
      /^[1-9]\d?$/,
    );
    expect((await apiAt(url, keys.plan).get('/v1/access')).status).toBe(200);
    await stop();
  });

  test('any Host is served', async () => {
    expect(
      await statusWith(`${server.url}/v1/access`, {
        Host: 'yard.example',
        Authorization: `Bearer ${keys.read}`,
      }),
    ).toBe(200);
  });
});

describe('without keys', () => {
  test('the server refuses to start on any address but loopback', async () => {
    const { status, stderr } = await services.run(['serve'], {
      settings: { HOST: '0.0.0.0', PORT: '0' },
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining('yardplan keys create')]);
  });

  test("it refuses other sites' pages, until the first key shuts it for good", async () => {
    const { url } = await services.server();
    const { port } = new URL(url);
    for (const [headers, status] of [
      [{}, 200],
      [{ Origin: url }, 200],
      [{ Host: `localhost:${port}`, Origin: `http://localhost:${port}` }, 200],
      [{ Host: `[::1]:${port}` }, 200],
      [{ Origin: 'https://other.example' }, 403],
      [{ Origin: 'http://127.0.0.1:1' }, 403],
      [{ Origin: 'null' }, 403],
      [{ Host: `other.example:${port}` }, 403],
      [{ Host: '127.0.0.1.other.example' }, 403],
    ])
      for (const path of ['/v1/plans', '/'])
        expect([headers, await statusWith(url + path, headers)]).toEqual([headers, status]);

    await makeKey({}, 'only', 'admin');
    await services.run(['keys', 'revoke', 'only']);
    expect((await apiAt(url).get('/v1/plans')).status).toBe(401);
  });
});
