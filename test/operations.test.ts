import { chromium } from 'playwright-core';
import { LocalServices } from '../scripts/lib/local-services';
import { apiAt, eventually } from './support/api';
import { chromiumPath, describeOnEachBackend, describeWithChromium } from './support/programs';
import { EXAMPLES } from './support/worked-examples';

describeOnEachBackend('operations', (backend) => {
  let services, settings, server, api, accepted;
  beforeAll(async () => {
    services = new LocalServices();
    settings = await services.sharedSettingsFor(backend);
    server = await services.server({ ...settings, WORKER_THREADS: '0', MAX_QUEUED_JOBS: '3' });
    api = apiAt(server.url);
  });
  afterAll(() => services.close());

  test('a full queue is answered with 429 and Retry-After, also when submits come at once', async () => {
    const submit = (_, index) =>
      api.post('/v1/plans', EXAMPLES.E, { 'X-Request-Id': `request-${index}` });
    const answers = await Promise.all(Array.from({ length: 8 }, submit));
    accepted = answers.filter(({ status }) => status === 202);
    expect(accepted).toHaveLength(3);
    for (const { status, headers } of answers.filter((answer) => !accepted.includes(answer)))
      expect([status, headers.get('retry-after')]).toEqual([429, '5']);
    expect((await api.get('/metrics')).body).toContain('yardplan_queue_depth{status="queued"} 3');
  });

  test("the log ties a request's id to its job's", async () => {
    const [{ headers, body }] = accepted;
    const entry = {
      requestId: headers.get('x-request-id'),
      jobId: body.id,
      status: 202,
      caller: 'local',
    };
    expect(entry.requestId).toMatch(/^request-\d$/);
    await eventually(() =>
      expect(
        server.output.stderr
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line)),
      ).toContainEqual(expect.objectContaining(entry)),
    );
  });

  test('answers carry security headers', async () => {
    expect(Object.fromEntries((await api.get('/v1/nothing')).headers)).toMatchObject({
      'cache-control': 'no-store',
      'content-security-policy': expect.stringContaining("default-src 'self'"),
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    });
  });

  describeWithChromium('Bull Board', () => {
    test('shows the waiting jobs, and changes nothing', async () => {
      const browser = await chromium.launch({ executablePath: chromiumPath });
      try {
        const page = await browser.newPage();
        await page.goto(`${server.url}/admin/queues/queue/yardplan?status=prioritized`);
        await page.getByText(accepted[0].body.id).first().waitFor();
      } finally {
        await browser.close();
      }
      expect((await api.put('/admin/queues/api/queues/yardplan/empty', {})).status).toBe(405);
    });
  });

  test("the API's metrics count what a worker elsewhere did, and the queue takes jobs again", async () => {
    await api.post(`/v1/plans/${accepted[0].body.id}/cancel`);
    await services.worker(settings);
    for (const { body } of accepted) await api.finished(body.id);
    const scrapes = await Promise.all([api.get('/metrics'), api.get('/metrics')]);
    for (const { body } of scrapes) {
      expect(body.split('\n')).toEqual(
        expect.arrayContaining([
          'yardplan_queue_depth{status="queued"} 0',
          'yardplan_queue_up 1',
          'yardplan_jobs_ended_total{status="succeeded"} 2',
          'yardplan_jobs_ended_total{status="cancelled"} 1',
          'yardplan_job_wait_seconds_count 3',
          'yardplan_job_solve_seconds_count{algorithm="auto"} 2',
        ]),
      );
    }
    expect((await api.planned('/v1/plans', EXAMPLES.E)).status).toBe('succeeded');
  });
});
