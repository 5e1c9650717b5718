import type { VNode } from 'preact';
import { MEASURE_NAMES } from '../api/jobs';
import type { Improvement, Measure } from '../api/wire';
import { formatMeasure, formatMs } from '../parts/format';
import { clamp, linearScale, roundStep, ticksIn } from '../parts/scale';
import { useWidth } from '../parts/use-width';

const HEIGHT = 260;
const MARGIN = { top: 16, right: 112, bottom: 44, left: 72 };
const LABEL_GAP = 34;

interface Props {
  improvements: Improvement[];
  measure: Measure;
  elapsedMs: number;
  /** A proof raises the bound without finding a better plan. */
  finalBound?: number;
}

/** The best plan and the lower bound. Time is logarithmic, since most gains come early. */
export function SearchChart({ improvements, measure, elapsedMs, finalBound }: Props): VNode {
  const [frame, width] = useWidth();
  const costs = improvements.map(({ cost }) => cost);
  const bounds = improvements.map(({ lowerBound }) => lowerBound);
  const [best, bound] = [costs[costs.length - 1], finalBound ?? bounds[bounds.length - 1]];

  const spread = Math.max(costs[0] - bounds[0], 2);
  const range = [Math.max(0, bounds[0] - spread / 8), costs[0] + spread / 8] as const;
  const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const y = linearScale(range, [bottom, MARGIN.top]);

  const log = (ms: number): number => Math.log10(Math.max(1, ms));
  const lastPower = Math.max(log(elapsedMs), log(2));
  const firstPower = clamp(log(improvements[0].elapsedMs / 1.2), 0, Math.max(0, lastPower - 1));
  const powers = [firstPower, lastPower] as const;
  const xOfPower = linearScale(powers, [MARGIN.left, right]);
  const xs = improvements.map((improvement) => xOfPower(log(improvement.elapsedMs)));
  const stairs = (values: number[], last: number): string =>
    `M${xs[0]} ${y(values[0])}${values.map((value, at) => `H${xs[at]}V${y(value)}`).join('')}H${right}V${y(last)}`;

  const boundLabelY = Math.max(y(bound), MARGIN.top + LABEL_GAP);
  const bestLabelY = Math.min(y(best), boundLabelY - LABEL_GAP);
  const format = (value: number): string => formatMeasure(measure, value);
  const summary = `${MEASURE_NAMES[measure]} fell from ${format(costs[0])} to ${format(best)}. The lower bound is ${format(bound)}.`;

  return (
    <div ref={frame} class="frame">
      <svg class="chart" width={width} height={HEIGHT} role="img" aria-label={summary}>
        {ticksIn(range, roundStep(spread / 5)).map((value) => (
          <g transform={`translate(0 ${y(value)})`}>
            <line class="grid" x1={MARGIN.left} x2={right} />
            <text class="end" x={MARGIN.left - 8} dy="4">
              {format(value)}
            </text>
          </g>
        ))}
        {powerTicksIn(powers).map((power) => (
          <g transform={`translate(${xOfPower(power)} 0)`}>
            <line class="grid" y1={MARGIN.top} y2={bottom} />
            <text class="middle" y={bottom + 18}>
              {formatMs(10 ** power)}
            </text>
          </g>
        ))}
        <text class="middle" x={(MARGIN.left + right) / 2} y={HEIGHT - 4}>
          Search time
        </text>
        <path class="bound" d={stairs(bounds, bound)} />
        <path class="best" d={stairs(costs, best)} />
        <path class="found" d={costs.map((cost, at) => `M${xs[at]} ${y(cost)}h0`).join('')} />
        <EndLabel x={right + 10} y={bestLabelY} name="Best plan" value={format(best)} />
        <EndLabel x={right + 10} y={boundLabelY} name="Lower bound" value={format(bound)} />
      </svg>
    </div>
  );
}

/** Logarithms of round times. A short span also gets those between the powers of ten. */
function powerTicksIn([low, high]: readonly [number, number]): number[] {
  const factors = high - low < 3 ? [1, 2, 5] : [1];
  return ticksIn([Math.floor(low), high], 1)
    .flatMap((power) => factors.map((factor) => power + Math.log10(factor)))
    .filter((power) => power >= low && power <= high);
}

function EndLabel(props: { x: number; y: number; name: string; value: string }): VNode {
  return (
    <g transform={`translate(${props.x} ${props.y})`}>
      <text y="-3">{props.name}</text>
      <text class="strong" y="12">
        {props.value}
      </text>
    </g>
  );
}
