import { join } from 'node:path';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Piscina } from 'piscina';
import { systemCodeOf } from '../../platform/system-error';
import { type Outcome, resultOf } from '../../platform/thread-outcome';
import { YardplanError } from '../../yard/errors';
import { TooManyRequests } from '../http/too-many-requests';
import { READERS, type Readers, type Reading } from './readers';

/** Up to here, reading takes less time than the trip to the thread. */
const QUICK_BYTES = 32 * 1024;
/** These can be slow however small the body is. */
const ALWAYS_SLOW: readonly (keyof Readers)[] = ['lpModel', 'yard', 'terminalProblem'];
const HEAP_MB = 448;
const IDLE_MS = 30_000;
const MOST_WAITING = 64;

/** Reads large bodies on a thread, so that none can hold up other requests or exhaust the heap. */
@Injectable()
export class Intake implements OnModuleDestroy {
  private readonly thread = new Piscina<Reading, Outcome<unknown>>({
    filename: join(__dirname, 'readers.js'),
    name: 'read',
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: IDLE_MS,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });

  async read<Name extends keyof Readers>(
    name: Name,
    ...inputs: Parameters<Readers[Name]>
  ): Promise<Awaited<ReturnType<Readers[Name]>>> {
    const [body] = inputs;
    const isQuick =
      !ALWAYS_SLOW.includes(name) && body instanceof Uint8Array && body.length <= QUICK_BYTES;
    const result = isQuick
      ? await (READERS[name] as (...inputs: unknown[]) => unknown)(...inputs)
      : await this.readOnThread({ name, inputs });
    return result as Awaited<ReturnType<Readers[Name]>>;
  }

  onModuleDestroy(): Promise<void> {
    return this.thread.destroy();
  }

  private async readOnThread(reading: Reading): Promise<unknown> {
    if (this.thread.queueSize >= MOST_WAITING)
      throw new TooManyRequests('Too many large bodies are waiting to be read.', 1);
    try {
      return resultOf(await this.thread.run(reading));
    } catch (error) {
      if (systemCodeOf(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new YardplanError(
        'too-large',
        `Reading the body takes over ${HEAP_MB} MB of memory. Split the request.`,
      );
    }
  }
}
