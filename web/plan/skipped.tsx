import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Problem, Skip } from '../api/wire';
import { counted } from '../parts/format';
import { LongTable } from '../parts/long-table';
import { inPlainWords } from '../parts/page-words';
import { BayLink } from './bay-link';

interface Props {
  jobId: string;
  problem: Problem;
  skipped: Skip[];
}

export function Skipped({ jobId, problem, skipped }: Props): VNode {
  const bayOf = useMemo(
    () => new Map(problem.bays.flatMap((bay) => bay.stacks.flat().map(({ id }) => [id, bay.id]))),
    [problem],
  );
  const head = (
    <tr>
      <th>Container</th>
      <th>Bay</th>
      <th>Reason</th>
    </tr>
  );
  const rowOf = ({ container, reason }: Skip): VNode => {
    const bay = bayOf.get(container);
    return (
      <tr>
        <td class="tight">{container}</td>
        <td class="tight">{bay && <BayLink jobId={jobId} bay={bay} />}</td>
        <td>{inPlainWords(reason)}</td>
      </tr>
    );
  };
  return (
    <details class="note warn" aria-label="Skipped" open>
      <summary>
        {problem.goal === 'premarshal'
          ? `The plan leaves ${counted(skipped.length, 'blocker')}`
          : `The plan skips ${counted(skipped.length, 'container')}`}
      </summary>
      <LongTable head={head} items={skipped} rowOf={rowOf} />
    </details>
  );
}
