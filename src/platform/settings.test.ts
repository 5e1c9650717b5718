import { refusalOf } from '../../test/support/refusal';
import { parseSettings } from './settings';

test('nothing set, or set empty, means loopback and the embedded database', () => {
  expect(parseSettings({ DATABASE_URL: '', PORT: '' })).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    databaseUrl: undefined,
    redisUrl: undefined,
    serverUrl: 'http://127.0.0.1:3000',
  });
});

test.each([
  [{ PORT: 'http' }, 'PORT is "http", but must be a number'],
  [{ PORT: '70000' }, 'PORT is 70000, but must be at most 65535'],
  [{ WORKER_THREADS: '-1' }, 'WORKER_THREADS is -1'],
  [{ LOG_LEVEL: 'loud' }, 'LOG_LEVEL is "loud"'],
  [
    { DATABASE_URL: 'mysql://me:secret@db/yard' },
    'DATABASE_URL must be a URL such as postgresql://',
  ],
  [{ DATABASE_URL: 'postgresql://me:secret@db/yard?schema=other' }, 'DATABASE_URL names a schema'],
  [{ REDIS_URL: 'secret@cache:6379' }, 'REDIS_URL must be a URL such as redis://'],
])('%j is refused by name, without the password', async (environment, message) => {
  const refusal = await refusalOf(() => parseSettings(environment));
  expect(refusal).toContain(`invalid-settings: ${message}`);
  expect(refusal).not.toContain('secret');
});
