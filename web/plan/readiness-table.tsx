import type { VNode } from 'preact';
import type { Readiness } from '../api/wire';
import { formatDuration, formatNumber } from '../parts/format';
import { LongTable } from '../parts/long-table';
import { inPlainWords } from '../parts/page-words';
import { BayLink } from './bay-link';

/** What pre-marshalling does for each bay, the greatest gain first. */
export function ReadinessTable(props: { jobId: string; readiness: Readiness }): VNode | null {
  const bays = props.readiness.bays.toSorted(
    (a, b) => b.expectedSavedSeconds - a.expectedSavedSeconds,
  );
  if (bays.length === 0) return null;
  const head = (
    <tr>
      <th>Bay</th>
      <th class="figure">Blockers before</th>
      <th class="figure">After</th>
      <th class="figure">Relocations</th>
      <th class="figure">Saved later</th>
    </tr>
  );
  const rowOf = (bay: (typeof bays)[number]): VNode => (
    <>
      <tr>
        <td class="tight">
          <BayLink jobId={props.jobId} bay={bay.id} />
        </td>
        <td class="figure">{formatNumber(bay.blockersBefore)}</td>
        <td class="figure">{formatNumber(bay.blockersAfter)}</td>
        <td class="figure">{formatNumber(bay.relocations)}</td>
        <td class="figure">{formatDuration(Math.max(0, bay.expectedSavedSeconds))}</td>
      </tr>
      {bay.reason && (
        <tr class="reason">
          <td colSpan={5}>
            <small>{inPlainWords(bay.reason)}</small>
          </td>
        </tr>
      )}
    </>
  );
  return (
    <section class="card readiness" aria-label="Before and after">
      <h2>Before and after, by bay</h2>
      <LongTable head={head} items={bays} rowOf={rowOf} />
    </section>
  );
}
