import type { VNode } from 'preact';
import { optionsOf } from '../api/jobs';
import type { Job, Plan, Slot, StoredPlan } from '../api/wire';
import { BayPlayer } from '../bay/bay-player';
import { homeOf } from '../bay/ground';
import { formatDuration, formatSeconds } from '../parts/format';
import { Pending } from '../parts/notes';
import type { Query } from '../route';
import { Figure } from './figures';
import type { Search } from './search';
import { useProblem } from './use-job';

export function hasNoPlacement(plan: StoredPlan): plan is Plan {
  return plan.moves.every(({ kind }) => kind !== 'placement');
}

interface Props {
  job: Job;
  plan: StoredPlan;
  reasons: Search['arrival'];
  query: Query;
}

/** An arrival's plan, which is one move from the truck. */
export function ArrivalView({ job, plan, reasons, query }: Props): VNode {
  const load = useProblem(job.id);
  const [move] = plan.moves;
  const { craneSeconds } = plan.metrics;
  const to = homeOf(move);
  const bay = load.value?.bays.find(({ id }) => id === to.bay);
  const arriving = { ...optionsOf(job).arrival?.container, id: move.container, priority: null };
  return (
    <>
      <dl class="figures">
        <Figure name="Arrival" value={move.container} detail={`by crane ${move.crane}`} />
        <Figure
          name="Slot"
          value={to.name ?? `Bay ${to.bay}`}
          detail={`stack ${to.stack}, tier ${to.tier}`}
        />
        <Figure
          name="Crane time"
          value={formatDuration(craneSeconds)}
          detail={formatSeconds(craneSeconds)}
        />
      </dl>
      {load.value && bay ? (
        <BayPlayer
          {...{ plan, bay, arriving, query }}
          jobId={job.id}
          problem={load.value}
          header={<h2>Bay {bay.id}</h2>}
        />
      ) : (
        <Pending load={load} />
      )}
      {reasons && <Reasons {...reasons} />}
    </>
  );
}

function Reasons({ to, reason, alternatives }: NonNullable<Search['arrival']>): VNode {
  const nameOf = ({ name, bay, stack, tier }: Slot): string =>
    name ?? `Bay ${bay}, stack ${stack}, tier ${tier}`;
  return (
    <section class="card" aria-label="Reasons">
      <div>
        <h2>Why there</h2>
        <small>
          A slot is rated by its move now and an estimate of the work that it causes later. A safer
          or quicker slot can lose, as when its stack is better kept for a container that stays
          longer.
        </small>
      </div>
      <table>
        <tbody>
          {[{ to, reason }, ...alternatives].map((choice, index) => (
            <tr>
              <th scope="row" class="tight">
                {index === 0 ? 'Chosen' : 'Next best'}
              </th>
              <td class="tight">{nameOf(choice.to)}</td>
              <td>{choice.reason}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
