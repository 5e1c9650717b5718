import type { VNode } from 'preact';
import { post } from '../api/client';
import { hasEnded } from '../api/jobs';
import type { SimulationJob } from '../api/wire';
import { Badge } from '../parts/badge';
import { counted, formatMoment } from '../parts/format';
import { Heading } from '../parts/heading';
import { ErrorNote, Lines, Pending } from '../parts/notes';
import { inSimulationWords } from '../parts/page-words';
import { useAction } from '../parts/use-action';
import { useAwaitedJob } from '../parts/use-awaited-job';
import { describeSimulation } from './describe-simulation';
import { PolicyTable } from './policy-table';
import { Savings } from './savings';

export function SimulationPage({ id, mayPlan }: { id: string; mayPlan: boolean }): VNode {
  const { job, load } = useAwaitedJob<SimulationJob>(`v1/simulations/${id}`);
  const stopping = useAction();
  if (!job) return <Pending load={load} />;

  const { report, progress, status } = job;
  const played = `${progress.done} of ${counted(progress.total, 'run')}`;
  const stop = (): void => stopping.run(() => post(`v1/simulations/${id}/cancel`));
  const another = (
    <a class="button" href="#/simulate">
      Run another
    </a>
  );
  return (
    <div class="stack">
      <Heading title="Simulation" badge={<Badge state={status} />} actions={another}>
        {describeSimulation(job)} · {job.requestedBy}, {formatMoment(job.createdAt)}
      </Heading>
      <ErrorNote title="The job cannot be followed" error={load.error} onRetry={load.retry} />
      <ErrorNote
        title="The simulation failed"
        error={job.error?.message}
        reword={inSimulationWords}
      />
      <ErrorNote title="The simulation was not stopped" error={stopping.error} />
      {!hasEnded(job) && (
        <section class="card" aria-label="Progress">
          <div class="spread">
            <h2>{status === 'queued' ? 'Waiting for a free worker…' : 'Playing the trucks…'}</h2>
            {mayPlan && (
              <button disabled={stopping.isBusy} onClick={stop}>
                Stop
              </button>
            )}
          </div>
          <label class="progress">
            <progress max={progress.total} value={progress.done} />
            {played} played
          </label>
          <small>
            yardplan searches for every dig, so its runs take far longer than the rules'.
          </small>
        </section>
      )}
      {status === 'cancelled' && <p class="note">It was stopped after {played}.</p>}
      {report && (
        <>
          <Lines
            class="note warn"
            title={counted(report.warnings.length, 'warning')}
            lines={report.warnings.map(inSimulationWords)}
          />
          <Savings report={report} />
          <PolicyTable report={report} />
        </>
      )}
    </div>
  );
}
