import { YardplanError } from '../../src';

/** The code and message that `action` is refused with. Any other outcome fails the test. */
export async function refusalOf(action) {
  try {
    await action();
  } catch (error) {
    if (error instanceof YardplanError) return `${error.code}: ${error.message}`;
    throw error;
  }
  throw new Error('It was not refused.');
}
