import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { generateProblem } from '../../src';

export const ROOT = join(__dirname, '../..');
export const examplePath = (name) => join(ROOT, 'examples', name);
export const example = (name) => readFileSync(examplePath(name), 'utf8');

/** Keeps a worker busy until it is stopped. */
export const ENDLESS_PROBLEM = {
  ...generateProblem({ stacks: 64, maxTiers: 16 }),
  algorithm: 'pilot',
  algorithmOptions: { patience: 1000 },
  variant: 'unrestricted',
  timeLimitMs: 600_000,
};

export function apiAt(url) {
  const request = async (path, init) => {
    const response = await fetch(url + path, init);
    const isJson = response.headers.get('content-type').includes('json');
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? await response.json() : await response.text(),
    };
  };
  const get = (path) => request(path);
  const post = (path, body = '', headers = {}) => {
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body) || body instanceof FormData;
    return request(path, { method: 'POST', headers, body: isRaw ? body : JSON.stringify(body) });
  };
  const submit = async (problem, query = '') => {
    const { status, body } = await post(`/v1/plans${query}`, problem);
    if (status !== 202) throw new Error(`${status}: ${body.message}`);
    return body.id;
  };
  const job = async (id) => (await get(`/v1/plans/${id}`)).body;
  const finished = async (id) => (await get(`/v1/plans/${id}?wait=120`)).body;
  const reaches = (id, expected) =>
    eventually(async () => expect(await job(id)).toMatchObject(expected));
  return { get, post, submit, job, finished, reaches };
}

/** Retries `assertion` until it passes, for at most a minute or so. */
export async function eventually(assertion) {
  for (let attempt = 0; attempt < 600; attempt++) {
    try {
      return await assertion();
    } catch {
      await sleep(100);
    }
  }
  return assertion();
}
