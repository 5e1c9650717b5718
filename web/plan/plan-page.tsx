import type { VNode } from 'preact';
import { download, post } from '../api/client';
import { hasEnded, optionsOf } from '../api/jobs';
import type { Job, Verification } from '../api/wire';
import { Badge } from '../parts/badge';
import { counted, formatMoment, titleOf } from '../parts/format';
import { Heading } from '../parts/heading';
import { ErrorNote, Pending } from '../parts/notes';
import { inPlainWords } from '../parts/page-words';
import { useAction } from '../parts/use-action';
import { hrefOf, type Query } from '../route';
import { ArrivalView, hasNoPlacement } from './arrival-view';
import { LiveSearch } from './live-search';
import { PlanView } from './plan-view';
import { ReceiptNotes } from './receipt-notes';
import { CancelledNote, Standing } from './standing';
import { useJob } from './use-job';
import { VerificationNote } from './verification';

export function PlanPage(props: { id: string; query: Query; mayPlan: boolean }): VNode {
  const { id, query, mayPlan } = props;
  const { job, search, isConnected, load } = useJob(id);
  const verification = useAction<Verification>();
  const saving = useAction();
  if (!job) return <Pending load={load} />;

  const verify = (): void => verification.run(() => post(`v1/plans/${id}/verify`));
  const save = (): void =>
    saving.run(() => download(`v1/plans/${id}/work-list.csv`, `work-list-${id}.csv`));
  const actions = job.plan && (
    <>
      {mayPlan && hasNoPlacement(job.plan) && !job.plan.readiness && (
        <a class="button" href={hrefOf(`/plans/${id}/compare`)}>
          Compare methods
        </a>
      )}
      <button disabled={verification.isBusy} onClick={verify}>
        {verification.isBusy ? 'Verifying…' : 'Verify'}
      </button>
      <button class={job.execution ? undefined : 'primary'} disabled={saving.isBusy} onClick={save}>
        Download work list
      </button>
      {job.execution && (
        <a class="button primary" href={hrefOf(`/plans/${id}/work`)}>
          Crane's list
        </a>
      )}
    </>
  );
  const status = job.status === 'queued' && search.hasStarted ? 'running' : job.status;

  return (
    <div class="stack">
      <Heading title={titleOf(job)} badge={<Badge state={status} />} actions={actions}>
        {particularsOf(job).join(' · ')}
      </Heading>
      <ReceiptNotes remarks={search.remarks} />
      <ErrorNote title="The job cannot be followed" error={load.error} onRetry={load.retry} />
      <ErrorNote title="No plan was made" error={job.error?.message} reword={inPlainWords} />
      <ErrorNote title="The work list was not downloaded" error={saving.error} />
      <ErrorNote title="The plan was not verified" error={verification.error} />
      {verification.value && <VerificationNote {...verification.value} />}
      {job.status === 'cancelled' && <CancelledNote hasPlan={job.plan !== null} />}
      {job.execution && <Standing jobId={id} atFirst={job.execution} />}
      {!hasEnded(job) && (
        <LiveSearch job={job} search={search} isConnected={isConnected} mayPlan={mayPlan} />
      )}
      {job.plan &&
        (hasNoPlacement(job.plan) ? (
          <PlanView job={job} plan={job.plan} search={search} query={query} />
        ) : (
          <ArrivalView job={job} plan={job.plan} reasons={search.arrival} query={query} />
        ))}
    </div>
  );
}

function particularsOf(job: Job): string[] {
  const { algorithm, goal, variant, objective } = optionsOf(job);
  return [
    counted(job.containerCount, 'container'),
    `${algorithm}, ${goal === 'premarshal' ? 'pre-marshalling' : variant}${objective === 'relocations' ? ', fewest relocations' : ''}`,
    `${job.requestedBy}, ${formatMoment(job.createdAt)}`,
  ];
}
