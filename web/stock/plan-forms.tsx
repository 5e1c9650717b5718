import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { CheckField } from '../parts/check-field';
import { Form, SelectField, TextField } from '../parts/fields';
import { formatNumber } from '../parts/format';
import { ErrorNote } from '../parts/notes';
import { useAction } from '../parts/use-action';
import { useFields } from '../parts/use-fields';
import { describeLeftOut, describeList, inTurns } from './container-list';
import { askForPlan, blockChoices } from './requests';
import type { Desk } from './use-desk';
import type { Block } from './use-yard';

/** The planner is waiting, so a long list gets less time for each container. */
const SEARCH_MS = { each: 1000, inAll: 10_000 };

export function RetrievalForm({ desk: { text, setText, list } }: { desk: Desk }): VNode {
  const id = useId();
  const [isOrdered, setIsOrdered] = useState(true);
  const [partial, setPartial] = useState(true);
  const [mayChangeBay, setMayChangeBay] = useState(false);
  const [autoReplan, setAutoReplan] = useState(false);
  const [cranes, setCranes] = useState('');
  const sending = useAction();
  const send = async (): Promise<void> => {
    if (list.ids.length === 0) throw new Error('List at least one container.');
    await askForPlan('retrievals', {
      containers: isOrdered ? inTurns(list) : [list.ids],
      relocateWithin: mayChangeBay ? 'block' : 'bay',
      partial,
      autoReplan,
      cranes: cranes ? { count: Number(cranes) } : undefined,
      totalTimeLimitMs: Math.min(SEARCH_MS.inAll, SEARCH_MS.each * list.ids.length),
    });
    setText('');
  };

  return (
    <Form class="stack retrieval" onSubmit={() => sending.run(send)}>
      <div class="field">
        <label for={id}>Containers to retrieve</label>
        <textarea
          id={id}
          rows={4}
          required
          spellcheck={false}
          aria-describedby={`${id}-hint`}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
        <small id={`${id}-hint`}>
          {list.ids.length === 0
            ? 'Paste their numbers or a load list’s rows, or pick them in a bay.'
            : describeList(list, isOrdered)}
        </small>
        {list.leftOut && (
          <p class="note warn" role="status">
            {describeLeftOut(list.leftOut)}
          </p>
        )}
      </div>
      <div>
        <CheckField label="They leave in this order" checked={isOrdered} onChecked={setIsOrdered} />
        <CheckField
          label="Skip those that cannot be got out"
          checked={partial}
          onChecked={setPartial}
        />
        <CheckField
          label="Blockers may go to other bays"
          checked={mayChangeBay}
          onChecked={setMayChangeBay}
        />
        <CheckField
          label="Plan again if the yard changes"
          checked={autoReplan}
          onChecked={setAutoReplan}
        />
      </div>
      <TextField
        label="Cranes per block"
        type="number"
        min={1}
        placeholder="As the profile says, or 1"
        value={cranes}
        onValue={setCranes}
      />
      <button class="primary" disabled={sending.isBusy}>
        Plan the retrieval
      </button>
      <ErrorNote title="Nothing was planned" error={sending.error} />
    </Form>
  );
}

export function IdleForm({ desk, blocks }: { desk: Desk; blocks: readonly Block[] }): VNode {
  const { ids } = desk.list;
  const [{ minutes, block }, bind] = useFields({ minutes: '60' });
  const [usesList, setUsesList] = useState(true);
  const containers = usesList && ids.length > 0 ? inTurns(desk.list) : undefined;
  const hasDues = blocks.some(({ name, dueKind }) => dueKind && (!block || name === block));
  const sending = useAction();
  const send = async (): Promise<void> => {
    const fields = { budgetSeconds: 60 * Number(minutes), blocks: block ? [block] : undefined };
    await askForPlan('premarshalling', { ...fields, containers });
  };

  return (
    <Form class="stack" onSubmit={() => sending.run(send)}>
      <p class="quiet">Sort the stacks now, so that trucks and ships wait less later.</p>
      <div class="couple">
        <TextField
          label="Minutes for each crane"
          type="number"
          min={1}
          required
          {...bind('minutes')}
        />
        <SelectField
          label="Where"
          choices={blockChoices(blocks, 'Every block')}
          {...bind('block')}
        />
      </div>
      {ids.length > 0 && (
        <CheckField
          label={`Those listed under Retrieve leave first (${formatNumber(ids.length)})`}
          checked={usesList}
          onChecked={setUsesList}
        />
      )}
      {!hasDues && !containers && (
        <p class="note warn">
          Nothing here says which containers leave first. List them under Retrieve, or import an
          export with a column of dues.
        </p>
      )}
      <button class="primary" disabled={sending.isBusy || (!hasDues && !containers)}>
        Find the best use
      </button>
      <ErrorNote title="Nothing was planned" error={sending.error} />
    </Form>
  );
}
