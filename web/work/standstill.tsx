// What the crane's list shows in place of a move.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { hasEnded } from '../api/jobs';
import type { JobSummary, NextMoves } from '../api/wire';
import { counted } from '../parts/format';
import { inPlainWords } from '../parts/page-words';
import { hrefOf, type Query } from '../route';
import { DeviationForm } from './deviation-form';
import type { Orders } from './use-orders';
import { cranesChosen, type Work } from './use-work';

const BAYS_NAMED = 6;

interface HaltedProps {
  work: Work;
  next: NextMoves;
  orders?: Orders;
  follow: Orders['follow'];
}

/** A plan that someone else replaced is left by a tap, so a move in hand is never swapped unseen. */
export function Halted({ work, next, orders, follow }: HaltedProps): VNode {
  const { status, replacedBy, staleBays, replanError } = next;
  const [reporting, setReporting] = useState<number>();
  const move = work.moves.at(0);
  const others = staleBays.length - BAYS_NAMED;

  if (status === 'given-up') {
    return (
      <section class="note warn standstill" role="alert">
        <h2>Stop. This work has been given up.</h2>
        <p>The moves that were confirmed stand.</p>
      </section>
    );
  }
  if (replacedBy) {
    return (
      <section class="note warn standstill" role="alert">
        <h2>Stop. A new plan has replaced this one.</h2>
        <p>Read its first move before you lift.</p>
        <button class="primary large" onClick={() => follow(replacedBy)}>
          Go to the new plan
        </button>
      </section>
    );
  }
  return (
    <>
      <section class="note bad standstill" role="alert">
        <h2>Stop. This plan is out of date.</h2>
        <p>
          The yard has changed in {staleBays.length === 1 ? 'bay' : 'bays'}{' '}
          {staleBays.slice(0, BAYS_NAMED).join(', ')}
          {others > 0 && ` and ${counted(others, 'other')}`}.
        </p>
        {replanError && <p>It could not be planned again. {inPlainWords(replanError.message)}</p>}
        {orders && (
          <div class="row">
            <button class="primary large" disabled={orders.isBusy} onClick={orders.replan}>
              Plan the rest again
            </button>
            {move?.to && (
              <button class="large" onClick={() => setReporting(move.number)}>
                I had already made move {move.number}…
              </button>
            )}
          </div>
        )}
      </section>
      {orders && move && reporting === move.number && (
        <section class="card">
          <DeviationForm
            key={move.number}
            {...{ move, orders }}
            bays={work.bays}
            onClose={() => setReporting(undefined)}
          />
        </section>
      )}
    </>
  );
}

export function NoneLeft({ next, choice }: { next: NextMoves; choice: Query }): VNode {
  const left = next.totalMoves - next.confirmedMoves;
  const title = (): string => {
    if (next.totalMoves === 0) return 'This plan needs no moves.';
    if (left === 0) return 'Done. Every move is confirmed.';
    if (cranesChosen(next, choice).length === 0) return 'This crane has no moves in this plan.';
    return 'This crane is done.';
  };
  return (
    <section class="note good standstill" role="status">
      <h2>
        <span aria-hidden="true">✓</span> {title()}
      </h2>
      {left > 0 && <p>Other cranes have {counted(left, 'move')} left.</p>}
      <a class="button" href={hrefOf('/work', { block: choice.block })}>
        Find more work
      </a>
    </section>
  );
}

export function NoPlan({ job, choice }: { job: JobSummary; choice: Query }): VNode {
  if (!hasEnded(job)) {
    return (
      <section class="card standstill" role="status">
        <h2>The plan is being made…</h2>
        <progress aria-label="Planning" />
      </section>
    );
  }
  if (job.metrics) {
    return (
      <p class="note">
        This plan is for bays that came with its request, so there is no stored yard to confirm its
        moves in.
      </p>
    );
  }
  return (
    <section class="note bad standstill" role="alert">
      <h2>No plan was made.</h2>
      <p>{job.error ? inPlainWords(job.error.message) : 'The search was cancelled.'}</p>
      {job.replaces && (
        <a class="button" href={hrefOf(`/plans/${job.replaces}/work`, choice)}>
          Back to the earlier plan
        </a>
      )}
    </section>
  );
}
