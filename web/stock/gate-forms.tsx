import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { CheckField } from '../parts/check-field';
import { type Choice, Form, SelectField, TextField } from '../parts/fields';
import { ErrorNote } from '../parts/notes';
import { useAction } from '../parts/use-action';
import { useFields } from '../parts/use-fields';
import { tidied } from './container-number';
import { askForPlan, blockChoices } from './requests';
import type { Desk } from './use-desk';
import type { Block } from './use-yard';

const LENGTHS: Choice[] = [
  ['', 'Not known'],
  ['20', '20 ft'],
  ['40', '40 ft'],
  ['45', '45 ft'],
];

export function ArrivalForm({ blocks }: { blocks: readonly Block[] }): VNode {
  const [{ id = '', length, due, block, weight, hazardClass }, bind] = useFields();
  const [reefer, setReefer] = useState(false);
  const isRanked = blocks.some(({ dueKind }) => dueKind === 'number');
  const needsLength = blocks.some(
    ({ name, bayNumbering }) => bayNumbering === 'odd-even' && (!block || name === block),
  );
  const sending = useAction();
  const send = async (): Promise<void> => {
    if (needsLength && !length)
      throw new Error('Choose its length, since 20s and 40s have their own bays.');
    const container = {
      id: tidied(id),
      lengthFt: numberIn(length),
      due: isRanked ? numberIn(due) : textIn(due),
      weightKg: numberIn(weight),
      hazardClass: textIn(hazardClass),
      ...(reefer && { reefer }),
    };
    await askForPlan('arrivals', { container, blocks: block ? [block] : undefined });
  };

  return (
    <Form class="stack" onSubmit={() => sending.run(send)}>
      <div class="couple">
        <TextField label="Arriving container" required {...bind('id')} />
        <SelectField label="Length" choices={LENGTHS} {...bind('length')} />
        <TextField
          label={isRanked ? 'Leaving rank' : 'Due to leave'}
          type={isRanked ? 'number' : 'date'}
          {...bind('due')}
        />
        <SelectField label="Where" choices={blockChoices(blocks, 'Any block')} {...bind('block')} />
        <TextField label="Weight in kg" type="number" min={0} {...bind('weight')} />
        <TextField label="Hazard class" {...bind('hazardClass')} />
      </div>
      <CheckField label="It needs a plug" checked={reefer} onChecked={setReefer} />
      <button class="primary" disabled={sending.isBusy}>
        Find it a slot
      </button>
      <ErrorNote title="No slot was given" error={sending.error} />
    </Form>
  );
}

export function TruckForm({ called }: { called: Desk['called'] }): VNode {
  const [container, setContainer] = useState('');
  const [mayChangeBay, setMayChangeBay] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!called) return;
    setContainer(called.id);
    button.current?.focus();
  }, [called]);
  const sending = useAction();
  const send = (): Promise<void> =>
    askForPlan('departures', {
      container: tidied(container),
      relocateWithin: mayChangeBay ? 'block' : undefined,
    });

  return (
    <Form class="stack" onSubmit={() => sending.run(send)}>
      <TextField
        label="Container for the truck"
        hint="Its digging is planned at once, ahead of other plans."
        required
        value={container}
        onValue={setContainer}
      />
      <CheckField
        label="Blockers may go to other bays"
        checked={mayChangeBay}
        onChecked={setMayChangeBay}
      />
      <button class="primary" disabled={sending.isBusy} ref={button}>
        Serve the truck
      </button>
      <ErrorNote title="The truck was not served" error={sending.error} />
    </Form>
  );
}

function textIn(field = ''): string | undefined {
  return field.trim() || undefined;
}

function numberIn(field = ''): number | undefined {
  return field === '' ? undefined : Number(field);
}
