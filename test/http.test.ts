import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { LocalServices } from '../scripts/lib/local-services';
import { exportLp, listAlgorithms } from '../src';
import { apiAt, example } from './support/api';
import { chromiumPath, describeWithChromium } from './support/programs';
import { EXAMPLES } from './support/worked-examples';

let services, server, api;
beforeAll(async () => {
  services = new LocalServices();
  server = await services.server();
  api = apiAt(server.url);
});
afterAll(() => services.close());

describe('bad requests', () => {
  const oversized = Buffer.alloc(16 * 1024 * 1024 + 1, ' ');
  const submit = (body, headers) => () => api.post('/v1/plans', body, headers);
  const form = new FormData();
  form.append('file', example('bay.json'));

  test.each([
    [400, 'invalid-input', 'is empty', submit('')],
    [
      400,
      'invalid-input',
      'line 1, column 10',
      submit('{"bays": }', { 'content-type': 'application/json' }),
    ],
    [400, 'invalid-input', '"colour"', submit({ ...EXAMPLES.A, colour: 'red' })],
    [
      400,
      'invalid-input',
      '"__proto__"',
      submit('{"__proto__": {}, "bays": [{"maxTiers": 1, "stacks": [[]]}]}'),
    ],
    [400, 'invalid-input', 'nests deeper', submit(`{"bays":${'['.repeat(1e5)}${']'.repeat(1e5)}}`)],
    [400, 'invalid-input', '--data-binary @FILE', submit(form)],
    [400, 'invalid-input', 'cannot be read', submit('not gzip', { 'content-encoding': 'gzip' })],
    [400, 'invalid-input', '"speed"', () => api.post('/v1/plans?speed=1', EXAMPLES.A)],
    [400, 'invalid-input', 'wait is "soon"', () => api.get('/v1/plans/x?wait=soon')],
    [400, 'invalid-input', 'cursor is "x"', () => api.get('/v1/plans?cursor=x')],
    [400, 'invalid-input', 'status is "done"', () => api.get('/v1/plans?status=done')],
    [400, 'invalid-input', 'cannot be read', () => api.get('/v1/plans/%E0')],
    [
      400,
      'invalid-input',
      'The plan is missing',
      () => api.post('/v1/evaluations', { problem: EXAMPLES.A }),
    ],
    [400, 'invalid-input', '"seed"', () => api.post('/v1/lp-models?seed=1', EXAMPLES.A)],
    [404, 'not-found', 'GET /v2/plans', () => api.get('/v2/plans')],
    [413, 'too-large', '16 MB', submit(oversized)],
    [413, 'too-large', '16 MB', submit(gzipSync(oversized), { 'content-encoding': 'gzip' })],
    [413, 'too-large', '10 minutes', () => api.post('/v1/plans?timeLimitMs=600001', EXAMPLES.A)],
    [422, 'infeasible', 'cannot be dug out', submit(EXAMPLES.F)],
    [
      400,
      'invalid-input',
      'too short for 2 cranes',
      submit({ ...EXAMPLES.A, cranes: { count: 2 } }),
    ],
    [422, 'unsupported', 'the variant', submit({ ...EXAMPLES.A, algorithm: 'case' })],
  ])('%d %s: %s', async (status, code, cause, send) => {
    const answer = await send();
    expect(answer).toMatchObject({
      status,
      body: { code, message: expect.stringContaining(cause) },
    });
    expect(answer.headers.get('content-type')).toMatch(/^application\/problem\+json/);
  });

  test('none of them left a job behind', async () => {
    expect((await api.get('/v1/plans')).body).toEqual({ items: [], nextCursor: null });
  });
});

test('the algorithms are listed with their options', async () => {
  const { items } = (await api.get('/v1/algorithms')).body;
  expect(items).toEqual(listAlgorithms());
  expect(items.find(({ name }) => name === 'pilot').options.patience).toMatchObject({
    type: 'integer',
    default: 25,
  });
});

test('a plan is evaluated: its time, or its first illegal move', async () => {
  const evaluate = async (problem, plan) =>
    (await api.post('/v1/evaluations', { problem, plan })).body;
  expect(await evaluate(EXAMPLES.B, '2>3 2>3 2 1>2 1 2 3>1 3 1 3')).toMatchObject({
    legal: true,
    metrics: { craneSeconds: 73 },
  });
  expect(await evaluate(example('firmino.txt'), '2>1 2>1')).toEqual({
    legal: false,
    violation: { move: 2, reason: 'Stack 1 of bay "1" is full.' },
  });
});

test("a bay's integer program is exported as plain text", async () => {
  const { headers, body } = await api.post('/v1/lp-models', EXAMPLES.B);
  expect([headers.get('content-type'), body]).toEqual([
    'text/plain; charset=utf-8',
    exportLp(EXAMPLES.B),
  ]);
});

describe('OpenAPI', () => {
  test('every example can be posted as it is', async () => {
    const { paths } = (await api.get('/openapi.json')).body;
    let [posted, planId] = [0, undefined];
    for (const [template, { post }] of Object.entries(paths)) {
      for (const [type, { examples = {} }] of Object.entries(post?.requestBody?.content ?? {})) {
        for (const { value } of Object.values(examples)) {
          const path = template.replace('{id}', planId);
          const { status, headers, body } = await api.post(path, value, { 'content-type': type });
          expect([path, body.message]).toEqual([path, undefined]);
          expect(post.responses).toHaveProperty(String(status));
          posted++;
          if (status !== 202) continue;
          expect((await api.get(`${headers.get('location')}?wait=120`)).body.status).toBe(
            'succeeded',
          );
          planId = body.id;
        }
      }
    }
    expect(posted).toBeGreaterThanOrEqual(19);
  });

  test('every reference has its schema', async () => {
    const { body } = await api.get('/openapi.json');
    const references = JSON.stringify(body).match(/(?<="\$ref":"#\/components\/schemas\/)[^"]+/g);
    expect(new Set(references)).toEqual(new Set(Object.keys(body.components.schemas)));
  });
});

describeWithChromium('the docs page', () => {
  test('submits its example, and loads nothing from outside', async () => {
    const browser = await chromium.launch({ executablePath: chromiumPath });
    try {
      const page = await browser.newPage();
      const outside = [];
      await page.route(
        (url) => url.origin !== server.url,
        (route) => {
          outside.push(route.request().url());
          return route.abort();
        },
      );
      await page.goto(`${server.url}/docs`);
      await page.getByText('Ask for a plan', { exact: true }).click();
      await page.getByRole('button', { name: 'Try it out' }).click();
      const answered = page.waitForResponse((response) => response.request().method() === 'POST');
      await page.getByRole('button', { name: 'Execute' }).click();

      const { id } = await (await answered).json();
      expect((await api.finished(id)).plan.metrics.retrievals).toBe(12);
      expect(outside).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
