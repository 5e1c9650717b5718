import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { ApiError } from '../api/client';
import type { NextMoves } from '../api/wire';
import { counted, formatNumber, titleOf } from '../parts/format';
import { Heading } from '../parts/heading';
import { ErrorNote, Lines, Pending } from '../parts/notes';
import { inPlainWords } from '../parts/page-words';
import { hrefOf, type Query } from '../route';
import { ConnectionNote } from './connection-note';
import { CranePicker } from './crane-picker';
import { MoveCard } from './move-card';
import { PlanActions } from './plan-actions';
import { Halted, NoPlan, NoneLeft } from './standstill';
import { type Orders, useOrders } from './use-orders';
import { useWork, type Work } from './use-work';

const NO_ANSWER = 'No answer came. Try again: nothing can count twice.';

/** A plan for stored bays, one move at a time. */
export function WorkPage(props: { id: string; query: Query; mayPlan: boolean }): VNode {
  const { id, query, mayPlan } = props;
  const live = useWork(id, query);
  const orders = useOrders(id, query, live.refresh);
  // While another crane's moves load, the picker stays, and keeps the keyboard's focus.
  const latest = useRef<Work>(undefined);
  const work = (latest.current = live.value ?? latest.current);
  if (!work) return <Pending load={live} />;

  const { job, next } = work;
  const links = (
    <>
      <a class="button" href={hrefOf(`/plans/${id}`)}>
        Whole plan
      </a>
      <a class="button" href={hrefOf('/work', { block: query.block })}>
        Open work
      </a>
    </>
  );
  return (
    <div class="stack work">
      <Heading title="Crane's list" actions={links}>
        {titleOf(job)}
        {job.replaces && ' · replaces an earlier plan'}
      </Heading>
      <ConnectionNote live={live} />
      <Lines
        class="note warn"
        title="The move is recorded, but it broke a rule"
        lines={orders.warnings}
      />
      {next ? (
        <>
          <div class="spread inline">
            <label class="progress">
              <progress max={next.totalMoves} value={next.confirmedMoves} />
              {formatNumber(next.confirmedMoves)} of {counted(next.totalMoves, 'move')} confirmed
            </label>
            <CranePicker planId={id} cranes={next.cranes} choice={query} />
          </div>
          <Failure orders={orders} work={work} />
          {live.value && (
            <Stage
              {...{ work, next, query }}
              orders={mayPlan ? orders : undefined}
              follow={orders.follow}
            />
          )}
          {mayPlan && <PlanActions key={next.status} status={next.status} orders={orders} />}
          {!mayPlan && <p class="quiet">Your key may follow this list, but not confirm moves.</p>}
        </>
      ) : (
        <NoPlan job={job} choice={query} />
      )}
    </div>
  );
}

function Stage(props: {
  work: Work;
  next: NextMoves;
  query: Query;
  /** None for a key that may only read. */
  orders?: Orders;
  follow: Orders['follow'];
}): VNode {
  const { work, next, query, orders, follow } = props;
  if (['stale', 'replaced', 'given-up'].includes(next.status))
    return <Halted {...{ work, next, orders, follow }} />;
  if (!work.turn) return <NoneLeft next={next} choice={query} />;
  return <MoveCard {...{ work, next, orders }} turn={work.turn} />;
}

/** A failure is no news once the list shows what became of the move or the plan. */
function Failure({ orders: { failure }, work }: { orders: Orders; work: Work }): VNode | null {
  if (!failure) return null;
  const { move, error } = failure;
  if (move !== undefined && move !== work.moves.at(0)?.number) return null;
  const isLost = error instanceof ApiError && error.status === 0;
  if (isLost && move === undefined && ['replaced', 'given-up'].includes(work.next?.status ?? ''))
    return null;
  const title = move === undefined ? 'The plan is as it was' : `Move ${move} is not confirmed`;
  return <ErrorNote title={title} error={isLost ? NO_ANSWER : error} reword={inPlainWords} />;
}
