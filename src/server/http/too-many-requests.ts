import { YardplanError } from '../../yard/errors';
import { counted } from '../../yard/phrases';

export class TooManyRequests extends YardplanError {
  constructor(
    cause: string,
    readonly retryAfterSeconds: number,
  ) {
    super('too-many-requests', `${cause} Try again in ${counted(retryAfterSeconds, 'second')}.`);
  }
}
