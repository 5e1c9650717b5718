import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { get, withQuery } from '../api/client';
import type { JobSummary } from '../api/wire';
import { Heading } from '../parts/heading';
import { ErrorNote, Pending } from '../parts/notes';
import { useAction } from '../parts/use-action';
import { useLoad } from '../parts/use-load';
import { goTo, hrefOf, type Query } from '../route';
import { HistoryFilters } from './history-filters';
import { HistoryTable } from './history-table';

const PAGE_SIZE = '25';

interface JobPage {
  items: JobSummary[];
  nextCursor: string | null;
}

export function HistoryPage({ query }: { query: Query }): VNode {
  const first = useLoad((signal) => fetchPage(query, undefined, signal), [query]);
  const address = hrefOf('/history', query);
  const search = (filters: Query): void => {
    if (hrefOf('/history', filters) === address) first.retry();
    else goTo('/history', filters);
  };
  return (
    <div class="stack">
      <Heading title="History">
        Every plan that this server has been asked for, newest first.
      </Heading>
      <HistoryFilters key={address} query={query} onSearch={search} />
      {first.value ? <Results query={query} first={first.value} /> : <Pending load={first} />}
    </div>
  );
}

function Results({ query, first }: { query: Query; first: JobPage }): VNode {
  const [{ items, nextCursor }, setFound] = useState(first);
  const more = useAction();
  const showMore = async (cursor: string): Promise<void> => {
    const page = await fetchPage(query, cursor);
    setFound({ items: [...items, ...page.items], nextCursor: page.nextCursor });
  };

  if (items.length === 0) {
    const isFiltered = Object.keys(query).length > 0;
    return <p class="card quiet">{isFiltered ? 'No plan matches.' : 'There are no plans yet.'}</p>;
  }
  return (
    <section class="card">
      <HistoryTable jobs={items} bay={query.bay} />
      <ErrorNote title="No more could be loaded" error={more.error} />
      {nextCursor && (
        <button disabled={more.isBusy} onClick={() => more.run(() => showMore(nextCursor))}>
          Show older plans
        </button>
      )}
    </section>
  );
}

function fetchPage(query: Query, cursor?: string, signal?: AbortSignal): Promise<JobPage> {
  const times = { from: localTime(query.from, '00:00'), to: localTime(query.to, '23:59:59.999') };
  return get(withQuery('v1/plans', { ...query, ...times, limit: PAGE_SIZE, cursor }), signal);
}

/** A planner means their own day, not UTC's. What is no date is left for the server to judge. */
function localTime(day: string | undefined, time: string): string | undefined {
  const moment = new Date(`${day ?? ''}T${time}`);
  return Number.isNaN(moment.getTime()) ? day : moment.toISOString();
}
