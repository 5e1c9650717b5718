import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { KeptWarnings } from '../import/kept-warnings';
import { counted } from '../parts/format';
import { Heading } from '../parts/heading';
import { ErrorNote, Pending } from '../parts/notes';
import { Segments } from '../parts/segments';
import { goTo, hrefOf, type Query, replaceWith } from '../route';
import { BlockTiles } from './block-tiles';
import { BlockView } from './block-view';
import { blockersIn, containersIn, firstBayOf } from './blocks';
import { ContainerSearch } from './container-search';
import { COLOURINGS, dueScaleOf, shadingFor } from './shading';
import { TaskPanel } from './task-panel';
import { useDesk } from './use-desk';
import { type Block, useYard, type Yard } from './use-yard';

interface Props {
  query: Query;
  mayPlan: boolean;
}

export function YardPage(props: Props): VNode {
  const live = useYard();
  if (!live.value) return <Pending load={live} />;
  if (live.value.blocks.length > 0)
    return <StoredYard {...props} yard={live.value} isConnected={live.isConnected} />;
  return (
    <div class="card narrow">
      <Heading title="No yard is stored yet">
        Import a list of your containers and their positions, in CSV or Excel. The yard then follows
        each move that you confirm.
      </Heading>
      <a class="button primary" href={hrefOf('/import')}>
        Import an export
      </a>
    </div>
  );
}

function StoredYard(props: Props & { yard: Yard; isConnected: boolean }): VNode {
  const { query, mayPlan, isConnected } = props;
  const { blocks, today } = props.yard;
  const { bay, container, colour } = query;
  const desk = useDesk();
  const colouring = COLOURINGS.find((name) => name === colour) ?? 'Height';
  // Ranks are shaded against the whole yard's, and dates against today alone.
  const isRanked = blocks.some(({ dueKind }) => dueKind === 'number');
  const dues = useMemo(() => dueScaleOf(blocks, today), [today, isRanked && blocks]);
  const shading = useMemo(() => shadingFor(colouring, dues), [colouring, dues]);
  const hasDues = blocks.some(({ dueKind }) => dueKind);
  const block = blocks.find(({ bays }) => bays.some(({ id }) => id === bay));
  const total = (countOf: (one: Block) => number, noun: string): string =>
    counted(
      blocks.reduce((sum, one) => sum + countOf(one), 0),
      noun,
    );

  const view = (): VNode => {
    if (block && bay) {
      return (
        <BlockView
          {...{ blocks, block, shading, dues }}
          bayId={bay}
          containerId={container}
          desk={mayPlan ? desk : undefined}
          backHref={hrefOf('/yard', { colour })}
          onOpen={(next, chosen) => replaceWith('/yard', { bay: next, container: chosen, colour })}
        />
      );
    }
    return (
      <section class="card" aria-label="All blocks">
        <ErrorNote title="No such bay" error={bay && `Bay ${bay} is not in the stored yard.`} />
        <BlockTiles
          blocks={blocks}
          shading={shading}
          hrefOf={(one) => hrefOf('/yard', { bay: firstBayOf(one), colour })}
        />
      </section>
    );
  };

  const badge = (
    <span class={`badge ${isConnected ? 'good' : 'warn'}`} role="status">
      {isConnected ? 'live' : 'not connected: may be out of date'}
    </span>
  );
  const actions = (
    <>
      <ContainerSearch
        onFound={({ id, at }) => goTo('/yard', { bay: at.bay, container: id, colour })}
      />
      <Segments
        label="Colour by"
        names={COLOURINGS}
        chosen={colouring}
        onChoose={(next) => replaceWith('/yard', { bay, container, colour: next })}
      />
    </>
  );
  return (
    <div class="stack stock">
      <Heading title="Yard" badge={badge} actions={actions}>
        {total(containersIn, 'container')} in {counted(blocks.length, 'block')}
        {hasDues && ` · ${total(blockersIn, 'blocker')}`}
      </Heading>
      <KeptWarnings />
      <div class={mayPlan ? 'desk' : undefined}>
        {mayPlan && <TaskPanel desk={desk} blocks={blocks} />}
        <div class="stack">
          {colouring !== 'Height' && !hasDues && (
            <p class="note warn">
              No container has a due, so this colouring shows nothing.{' '}
              <a href={hrefOf('/import')}>Import an export</a> that says when each one leaves.
            </p>
          )}
          {view()}
        </div>
      </div>
    </div>
  );
}
