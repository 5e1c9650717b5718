import type { OverrideTexts } from '../formats/overrides';
import type { Job, JobReceipt } from '../server/jobs/job';
import { ERROR_CODES, messageOf, YardplanError } from '../yard/errors';
import type { Problem } from '../yard/problem';
import { isRecord } from '../yard/validation';

const WAIT_SECONDS = 30;

/** The routes that `yardplan submit` uses. */
export class ApiClient {
  private readonly base: URL;

  constructor(serverUrl: string) {
    if (!/^https?:\/\//.test(serverUrl) || !URL.canParse(serverUrl)) {
      throw new Error('The server must be a URL such as http://127.0.0.1:3000.');
    }
    this.base = new URL(serverUrl.replace(/\/?$/, '/'));
  }

  submit(body: Uint8Array<ArrayBuffer>, overrides: OverrideTexts): Promise<JobReceipt> {
    return this.request(`v1/plans?${new URLSearchParams(overrides).toString()}`, {
      method: 'POST',
      body,
    });
  }

  async waitForEnd(id: string): Promise<Job> {
    for (;;) {
      const job = await this.request<Job>(`v1/plans/${id}?wait=${WAIT_SECONDS}`);
      if (job.finishedAt !== null) return job;
    }
  }

  problemOf(id: string): Promise<Problem> {
    return this.request(`v1/plans/${id}/problem`);
  }

  addressOf(id: string): string {
    return new URL(`v1/plans/${id}`, this.base).href;
  }

  private async request<Answer>(path: string, init?: RequestInit): Promise<Answer> {
    const response = await fetch(new URL(path, this.base), init).catch((error: unknown) => {
      const cause = messageOf(error instanceof Error ? (error.cause ?? error) : error);
      throw this.unavailable(`cannot be reached (${cause})`);
    });
    const body: unknown = await response.json().catch(() => undefined);
    if (!isRecord(body)) throw this.unavailable(`answered ${response.status} without JSON`);
    if (response.ok) return body as Answer;

    const code = ERROR_CODES.find((known) => known === body.code);
    throw code
      ? new YardplanError(code, String(body.message))
      : this.unavailable(`answered ${response.status}`);
  }

  private unavailable(finding: string): YardplanError {
    return new YardplanError(
      'unavailable',
      `The server at ${this.base.origin} ${finding}. Start "yardplan serve", or give --server.`,
    );
  }
}
