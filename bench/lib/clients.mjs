import { readFileSync } from 'node:fs';

export const BACKENDS = ['postgresql', 'redis'];

export async function mapWithClients(items, request, clients = 16) {
  const results = [];
  const pending = items.entries();
  const client = async () => {
    for (const [index, item] of pending) results[index] = await request(item);
  };
  await Promise.all(Array.from({ length: clients }, client));
  return results;
}

export async function secondsFor(work) {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

/** `field` is VmRSS for now, or VmHWM for the peak. Linux only. */
export function megabytesOf({ pid }, field) {
  return (
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) /
    1024
  );
}

/** Reads an answer to its end, and keeps none of it. Returns its bytes. */
export async function drain(url, init) {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`${url}: ${await response.text()}`);
  let bytes = 0;
  for await (const chunk of response.body) bytes += chunk.length;
  return bytes;
}
