import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ImportPreview } from '../api/wire';
import { counted, formatMoment, formatNumber } from '../parts/format';
import { RowTable } from '../parts/notes';
import { Figure } from '../plan/figures';
import { BlockTiles } from '../stock/block-tiles';
import { byName, containersIn } from '../stock/blocks';
import { BY_HEIGHT } from '../stock/shading';

type Result = NonNullable<ImportPreview['result']>;

const BAYS_NAMED = 5;

export function ImportResult({ result }: { result: Result }): VNode {
  const { bays, warnings, summary, keptBays, workedBays } = result;
  const blocks = useMemo(() => result.blocks.toSorted(byName), [result]);
  const countOf = (wanted: string): string =>
    formatNumber(bays.filter(({ outcome }) => outcome === wanted).length);
  const containers = blocks.reduce((sum, block) => sum + containersIn(block), 0);
  return (
    <>
      <dl class="figures bare">
        <Figure
          name="Containers"
          value={formatNumber(containers)}
          detail={`in ${counted(blocks.length, 'block')}`}
        />
        <Figure name="New bays" value={countOf('created')} detail="not stored before" />
        <Figure name="Changed bays" value={countOf('updated')} detail="their plans may go stale" />
        <Figure name="Unchanged bays" value={countOf('unchanged')} detail="their plans hold" />
      </dl>
      {workedBays.length > 0 && (
        <p class="note warn">
          <b>This may undo confirmed moves.</b> The file differs from{' '}
          {counted(workedBays.length, 'bay')} that a crane has worked since the last import, most
          recently {workedBays[0].id} on {formatMoment(workedBays[0].confirmedAt)}. Check that the
          export is newer than that.
        </p>
      )}
      {keptBays.length > 0 && <KeptBays bays={keptBays} />}
      {warnings.length > 0 && (
        <details class="note warn" open>
          <summary>{counted(warnings.length, 'warning')}</summary>
          <RowTable rows={warnings} />
        </details>
      )}
      <details class="note">
        <summary>How the file was read</summary>
        <ul>
          {summary.map((line) => (
            <li>{line}</li>
          ))}
        </ul>
      </details>
      <BlockTiles blocks={blocks} shading={BY_HEIGHT} />
    </>
  );
}

function KeptBays({ bays }: { bays: Result['keptBays'] }): VNode {
  const containers = bays.reduce((sum, bay) => sum + bay.containers, 0);
  const ids = bays.slice(0, BAYS_NAMED).map(({ id }) => id);
  return (
    <p class="note warn">
      <b>The count includes {counted(containers, 'container')} from earlier records.</b> The file
      places none in {counted(bays.length, 'stored bay')}: {ids.join(', ')}
      {bays.length > BAYS_NAMED && ' and others'}. If those containers have left, tick “Empty the
      bays that the file leaves out”.
    </p>
  );
}
