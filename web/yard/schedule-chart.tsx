import type { TargetedMouseEvent, VNode } from 'preact';
import type { Bay } from '../api/wire';
import { formatClock, shortened } from '../parts/format';
import { clamp, linearScale, roundStep, type Scale, ticksIn } from '../parts/scale';
import { useWidth } from '../parts/use-width';
import { type BlockSchedule, pointsWithin, type Spell } from './block-schedule';
import { craneClass } from './crane-style';

const MARGIN = { top: 16, right: 72, bottom: 40 };
const LABEL = { height: 18, letterWidth: 7.5, letters: 12 };
const TICK_WIDTH = 96;
const CLOCK_STEPS = [10, 30, 60, 120, 300, 600, 900, 1800];
/** A click this near to a spell opens the bay at that spell. */
const REACH = 14;

interface Props {
  schedule: BlockSchedule;
  times: readonly [number, number];
  openBay: Bay;
  onOpen: (bay: Bay, move?: number) => void;
}

export function ScheduleChart({ schedule, times, openBay, onOpen }: Props): VNode {
  const [frame, width] = useWidth();
  const { bays, paths } = schedule;
  const [from, to] = times;
  const spells = schedule.spells.filter(({ startsAt, endsAt }) => endsAt >= from && startsAt <= to);
  const lines = paths.map((path) => ({ crane: path.crane, points: pointsWithin(path, from, to) }));

  const letters = Math.min(LABEL.letters, Math.max(...bays.map(({ id }) => id.length)));
  const [left, right] = [48 + letters * LABEL.letterWidth, width - MARGIN.right];
  const bottom = MARGIN.top + clamp((bays.length - 1) * 30, 40, 420);
  const positions = [
    ...bays.map((bay) => bay.position),
    ...paths.map(({ points }) => points[0][1]),
  ];
  const x = linearScale(times, [left, right]);
  const y = linearScale([Math.min(...positions), Math.max(...positions)], [bottom, MARGIN.top]);
  const thickness = clamp((bottom - MARGIN.top) / bays.length - 2, 4, 12);

  const open = ({ clientX, clientY, currentTarget }: TargetedMouseEvent<SVGSVGElement>): void => {
    const box = currentTarget.getBoundingClientRect();
    const [atX, atY] = [clientX - box.left, clientY - box.top];
    const distanceTo = ({ bay, startsAt, endsAt }: Spell): number =>
      Math.hypot(atX - clamp(atX, x(startsAt), x(endsAt)), atY - y(bay.position));
    const spell = nearest(spells, distanceTo);
    if (spell && atX > left && distanceTo(spell) <= REACH) onOpen(spell.bay, spell.firstMove);
    else onOpen(nearest(bays, ({ position }) => Math.abs(atY - y(position))) ?? openBay);
  };

  return (
    <div ref={frame} class="frame">
      <svg
        class="chart schedule"
        width={width}
        height={bottom + MARGIN.bottom}
        role="img"
        aria-label={`Each crane's position, from ${formatClock(from)} to ${formatClock(to)}`}
        onClick={open}
      >
        <rect class="open" y={y(openBay.position) - 11} width={right} height="22" rx="4" />
        {labelled(bays, openBay, y).map((bay) => (
          <g transform={`translate(0 ${y(bay.position)})`}>
            <line class="grid" x1={left} x2={right} />
            <text class={bay === openBay ? 'end strong' : 'end link'} x={left - 8} dy="4">
              Bay {shortened(bay.id, LABEL.letters)}
            </text>
          </g>
        ))}
        {ticksIn(times, clockStep(((to - from) * TICK_WIDTH) / (right - left))).map((seconds) => (
          <g transform={`translate(${x(seconds)} 0)`}>
            <line class="grid" y1={MARGIN.top} y2={bottom + 14} />
            <text class="middle" y={bottom + 30}>
              {formatClock(seconds)}
            </text>
          </g>
        ))}
        <clipPath id="plot">
          <rect x={left} width={Math.max(0, right - left)} height={bottom + MARGIN.bottom} />
        </clipPath>
        {lines.map(({ crane, points }) => (
          <g class={craneClass(crane)}>
            <g clip-path="url(#plot)">
              <polyline
                class="travel"
                points={points
                  .map(([seconds, position]) => `${x(seconds)},${y(position)}`)
                  .join(' ')}
              />
              <path
                class="work"
                stroke-width={thickness}
                d={spells
                  .filter((spell) => spell.crane === crane)
                  .map(
                    ({ bay, startsAt, endsAt }) =>
                      `M${x(startsAt)} ${y(bay.position)}H${x(endsAt)}`,
                  )
                  .join('')}
              />
            </g>
            <text x={right + 8} y={y(positionAtEnd(points, to)) + 4}>
              Crane {crane}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}

function nearest<Item>(items: Item[], distanceTo: (item: Item) => number): Item | undefined {
  const distances = items.map(distanceTo);
  return items.at(distances.indexOf(distances.reduce((a, b) => Math.min(a, b), Infinity)));
}

/** The open bay, and as many others as have room for a label. */
function labelled(bays: Bay[], openBay: Bay, y: Scale): Bay[] {
  const shown = [openBay];
  for (const bay of bays) {
    if (shown.every(({ position }) => Math.abs(y(position) - y(bay.position)) >= LABEL.height))
      shown.push(bay);
  }
  return shown;
}

function clockStep(least: number): number {
  return CLOCK_STEPS.find((step) => step >= least) ?? 3600 * roundStep(least / 3600);
}

function positionAtEnd(points: [number, number][], seconds: number): number {
  const [before, after] = [points.at(-2) ?? points[0], points[points.length - 1]];
  return linearScale([before[0], after[0]], [before[1], after[1]])(seconds);
}
