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

export const IMPORT_QUERY = 'positionFormat={block}-{bay}-{stack}-{tier}&stacks=6&maxTiers=5';

export function formOf(files) {
  const form = new FormData();
  for (const [name, content] of Object.entries(files)) form.append(name, new Blob([content]), name);
  return form;
}

export function apiAt(url, key = undefined) {
  const request = async (method, path, body = undefined, given = {}) => {
    const isRaw = typeof body !== 'object' || ArrayBuffer.isView(body) || body instanceof FormData;
    const headers = { ...(key && { Authorization: `Bearer ${key}` }), ...given };
    const response = await fetch(url + path, {
      method,
      headers,
      body: isRaw ? body : JSON.stringify(body),
    });
    const isJson = /[/+]json/.test(response.headers.get('content-type'));
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? await response.json() : await response.text(),
    };
  };
  const get = (path, headers = {}) => request('GET', path, undefined, headers);
  const post = (path, body = '', headers = {}) => request('POST', path, body, headers);
  const put = (path, body, headers = {}) => request('PUT', path, body, headers);
  /** Asks for a plan by any route, and waits for it. */
  const planned = async (path, body = '') => {
    const receipt = await post(path, body);
    if (receipt.status !== 202) throw new Error(`${receipt.status}: ${receipt.body.message}`);
    return { ...receipt.body, ...(await finished(receipt.body.id)) };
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
  return { get, post, put, planned, submit, job, finished, reaches };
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
