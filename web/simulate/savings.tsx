import type { VNode } from 'preact';
import type { SimulationReport, Spread } from '../api/wire';
import { counted } from '../parts/format';
import { linearScale, type Scale } from '../parts/scale';
import { rangeInWords, savingInWords } from './saving-words';

const RULES = {
  random: 'Any legal stack',
  levelling: 'The lowest stack',
  'min-max': 'The stack that fits the due best',
};

const MEASURES = [
  ['craneSecondsPercent', 'Crane time'],
  ['relocationsPercent', 'Relocations'],
  ['meanWaitPercent', 'Truck waiting'],
] as const;

/** What yardplan saves against each rule, the hardest to beat first. */
export function Savings({ report }: { report: SimulationReport }): VNode | null {
  const own = report.policies.find(({ policy }) => policy === 'yardplan');
  if (!own || own.savings.length === 0) return null;
  const savings = own.savings.toSorted(
    (a, b) => (a.craneSecondsPercent?.mean ?? 0) - (b.craneSecondsPercent?.mean ?? 0),
  );
  const spreads = savings.flatMap((saving) => MEASURES.flatMap(([name]) => saving[name] ?? []));
  const ends = spreads.flatMap(({ min, max }) => [min, max]);
  const scale = linearScale([Math.min(0, ...ends), Math.max(1, ...ends)], [1, 99]);

  return (
    <section class="card" aria-label="Savings">
      <div>
        <h2>What yardplan saves against the usual rules</h2>
        <small>
          {own.seeds > 1
            ? `Bars are the mean of ${counted(own.seeds, 'run')}, each against the rule on the same trucks. Lines go from the worst run to the best.`
            : 'This is one run, so it shows no spread.'}
          {own.idleRelocations && ' Work in idle hours is not counted here.'}
        </small>
      </div>
      <table class="savings">
        <thead>
          <tr>
            <th>Against</th>
            {MEASURES.map(([, title]) => (
              <th>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {savings.map((saving) => (
            <tr>
              <th scope="row">
                {saving.against}
                <small>{RULES[saving.against]}</small>
              </th>
              {MEASURES.map(([name]) => (
                <td>
                  <Saving spread={saving[name]} scale={scale} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function Saving({ spread, scale }: { spread: Spread | null; scale: Scale }): VNode {
  if (!spread) return <small>The rule had none.</small>;
  const { mean, min, max, deviation } = spread;
  const at = (value: number): string => `${scale(value)}%`;
  return (
    <>
      <b>{savingInWords(mean)}</b>
      <svg width="100%" height="18" aria-hidden="true">
        <rect
          class={mean < 0 ? 'loss' : 'gain'}
          x={at(Math.min(0, mean))}
          width={`${Math.abs(scale(mean) - scale(0))}%`}
          y="1"
          height="16"
        />
        {deviation !== null && (
          <>
            <line x1={at(min)} x2={at(max)} y1="9" y2="9" />
            <line x1={at(min)} x2={at(min)} y1="4" y2="14" />
            <line x1={at(max)} x2={at(max)} y1="4" y2="14" />
          </>
        )}
      </svg>
      {deviation !== null && <small>{rangeInWords(min, max)}</small>}
    </>
  );
}
