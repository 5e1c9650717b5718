import type { Job as JobRow } from '../../platform/database/generated/client';

/** Both end the search at once. After `finish`, every bay still gets a plan and the job succeeds. */
export type StopRequest = 'cancel' | 'finish';

/** Why a worker gives work back to the queue. */
export type Interruption = 'shutdown' | 'thread-died' | 'busy';

/** A worker's try at a job, or at one bay of a yard. */
export interface Attempt {
  jobId: string;
  /** Earlier attempts that ended in the death of a thread or a process. */
  failuresBefore: number;
  stopRequest: StopRequest | undefined;
}

export type StopTimes = Pick<JobRow, 'cancelRequestedAt' | 'finishRequestedAt' | 'finishedAt'>;

export function attemptOf(
  job: Pick<JobRow, 'id'> & StopTimes,
  { attempts, handBacks }: Pick<JobRow, 'attempts' | 'handBacks'>,
): Attempt {
  return {
    jobId: job.id,
    failuresBefore: attempts - 1 - handBacks,
    stopRequest: stopRequestOf(job),
  };
}

export function stopRequestOf(job: StopTimes): StopRequest | undefined {
  // A job can end without this attempt: another bay failed, or another worker was quicker.
  if (job.cancelRequestedAt || job.finishedAt) return 'cancel';
  return job.finishRequestedAt ? 'finish' : undefined;
}
