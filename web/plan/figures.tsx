import type { VNode } from 'preact';
import { measureOf, optionsOf } from '../api/jobs';
import type { Job, Plan } from '../api/wire';
import {
  counted,
  formatDuration,
  formatMeasure,
  formatNumber,
  formatSeconds,
} from '../parts/format';

export function Figure(props: { name: string; value: string; detail: string }): VNode {
  return (
    <div>
      <dt>{props.name}</dt>
      <dd class="value">{props.value}</dd>
      {props.detail !== props.value && <dd>{props.detail}</dd>}
    </div>
  );
}

export function PlanFigures({ job, plan }: { job: Job; plan: Plan }): VNode {
  const { metrics, readiness } = plan;
  const { craneSeconds, makespanSeconds, relocations, retrievals, lowerBound } = metrics;
  const measure = measureOf(optionsOf(job));
  return (
    <dl class="figures">
      {(measure === 'makespanSeconds' || Math.abs(makespanSeconds - craneSeconds) > 0.01) && (
        <Figure
          name="Time to finish"
          value={formatDuration(makespanSeconds)}
          detail={formatSeconds(makespanSeconds)}
        />
      )}
      <Figure
        name="Crane time"
        value={formatDuration(craneSeconds)}
        detail={formatSeconds(craneSeconds)}
      />
      <Figure
        name="Relocations"
        value={formatNumber(relocations)}
        detail={`of ${counted(relocations + retrievals, 'move')}`}
      />
      {readiness ? (
        <>
          <Figure
            name="Blockers left"
            value={formatNumber(readiness.blockersAfter)}
            detail={`of ${formatNumber(readiness.blockersBefore)} before`}
          />
          <Figure
            name="Digging saved later"
            value={formatDuration(Math.max(0, readiness.expectedSavedSeconds))}
            detail="an estimate"
          />
        </>
      ) : (
        <Figure
          name="Retrievals"
          value={formatNumber(retrievals)}
          detail={`of ${counted(job.containerCount, 'container')}`}
        />
      )}
      {!readiness?.blockersAfter && (
        <Figure
          name="Best possible"
          value={metrics.provedOptimal ? 'Proved' : 'Not proved'}
          detail={
            metrics.provedOptimal
              ? 'no plan does better'
              : `between ${formatNumber(lowerBound)} and ${formatMeasure(measure, metrics[measure])}`
          }
        />
      )}
    </dl>
  );
}
