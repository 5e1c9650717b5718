import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { download, withQuery } from '../api/client';
import type { Bay, CraneTimes } from '../api/wire';
import { formatClock, formatDuration } from '../parts/format';
import { ErrorNote } from '../parts/notes';
import { clamp } from '../parts/scale';
import { useAction } from '../parts/use-action';
import type { BlockSchedule } from './block-schedule';
import { CraneSwatch } from './crane-style';
import { ScheduleChart } from './schedule-chart';

/** Spells in view: few enough to tell apart at first, and never so many that drawing is slow. */
const SPELLS = { fewest: 8, atFirst: 150, most: 2400 };

interface Props {
  jobId: string;
  schedule: BlockSchedule;
  openBay: Bay;
  onOpen: (bay: Bay, move?: number) => void;
  blockPicker: ComponentChildren;
}

export function ScheduleCard({ jobId, schedule, openBay, onOpen, blockPicker }: Props): VNode {
  const total = Math.max(1, schedule.endsAt);
  const spanOf = (spells: number): number => total * Math.min(1, spells / schedule.spells.length);
  const firstView = { from: 0, span: spanOf(SPELLS.atFirst) };
  const [{ from, span }, setView] = useState(firstView);
  useLayoutEffect(() => setView(firstView), [schedule]);
  const [shortest, longest] = [spanOf(SPELLS.fewest), spanOf(SPELLS.most)];
  const zoom = (factor: number): void => {
    const next = clamp(span * factor, shortest, longest);
    setView({ from: clamp(from, 0, total - next), span: next });
  };

  return (
    <section class="card" aria-label="Schedule">
      <div class="spread">
        <div>
          <h2>Crane schedule</h2>
          <small>Bars are work. Lines are travel and waiting. Select either to open its bay.</small>
        </div>
        <div class="row inline">
          {blockPicker}
          <button
            class="square"
            aria-label="Zoom out"
            title="Zoom out"
            disabled={span >= longest}
            onClick={() => zoom(2)}
          >
            −
          </button>
          <button
            class="square"
            aria-label="Zoom in"
            title="Zoom in"
            disabled={span <= shortest}
            onClick={() => zoom(0.5)}
          >
            +
          </button>
        </div>
      </div>
      <ScheduleChart {...{ schedule, openBay, onOpen }} times={[from, from + span]} />
      {span < total && (
        <div class="controls">
          <input
            type="range"
            aria-label="Time shown"
            aria-valuetext={formatClock(from)}
            max={Math.ceil(total - span)}
            value={from}
            onInput={({ currentTarget }) => setView({ from: currentTarget.valueAsNumber, span })}
          />
          <small>
            {formatClock(from)} to {formatClock(from + span)}, of {formatClock(total)}
          </small>
        </div>
      )}
      <CraneTable jobId={jobId} cranes={schedule.cranes} />
    </section>
  );
}

function CraneTable({ jobId, cranes }: { jobId: string; cranes: CraneTimes[] }): VNode {
  const saving = useAction();
  const save = ({ block, crane }: CraneTimes): void => {
    const path = withQuery(`v1/plans/${jobId}/work-list.csv`, { block, crane: String(crane) });
    const name = ['work-list', jobId, block, 'crane', crane].filter(Boolean).join('-');
    saving.run(() => download(path, `${name}.csv`));
  };
  return (
    <div class="frame">
      <table aria-label="Cranes">
        <thead>
          <tr>
            <th>Crane</th>
            <th class="figure">Working</th>
            <th class="figure">Travelling</th>
            <th class="figure">Waiting</th>
            <th class="figure">Work list</th>
          </tr>
        </thead>
        <tbody>
          {cranes.map((times) => (
            <tr>
              <th scope="row">
                <CraneSwatch crane={times.crane} /> Crane {times.crane}
              </th>
              <td class="figure">{formatDuration(times.workingSeconds)}</td>
              <td class="figure">{formatDuration(times.travellingSeconds)}</td>
              <td class="figure">{formatDuration(times.waitingSeconds)}</td>
              <td class="figure">
                <button
                  class="plain"
                  aria-label={`Download crane ${times.crane}'s work list`}
                  onClick={() => save(times)}
                >
                  Download
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <ErrorNote title="The work list was not downloaded" error={saving.error} />
    </div>
  );
}
