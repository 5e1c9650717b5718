// Starts a server on a scratch database, and sends an example through its queue.
import { join } from 'node:path';
import { LocalServices } from './lib/local-services.js';

const example = join(import.meta.dirname, '../examples/bay.json');
const services = new LocalServices();
try {
  console.log('Starting a server with an embedded PostgreSQL and a BullMQ queue…');
  const { url } = await services.server();
  console.log(`Sending examples/bay.json to ${url}/v1/plans\n`);
  const { status, stdout, stderr } = await services.run(['submit', '--server', url, example]);
  process.stdout.write(stdout);
  process.stderr.write(stderr);
  process.exitCode = status;
  if (status === 0) console.log('\n"npm start" runs a server that keeps its plans.');
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await services.close();
}
