import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post } from '../api/client';
import type { JobReceipt } from '../api/wire';
import { Form, SelectField, TextField } from '../parts/fields';
import { Heading } from '../parts/heading';
import { ErrorNote } from '../parts/notes';
import { inSimulationWords } from '../parts/page-words';
import { Segments } from '../parts/segments';
import { useAction } from '../parts/use-action';
import { useFields } from '../parts/use-fields';
import { goTo } from '../route';
import { FileDrop } from '../submit/file-drop';
import { EarlierSimulations } from './earlier-simulations';
import { FIRST_VALUES, flowRequest, logRequest } from './simulation-request';

const SOURCES = ['Generated flow', 'Your gate log'] as const;

export function SimulationForm({ mayPlan }: { mayPlan: boolean }): VNode {
  const [source, setSource] = useState<(typeof SOURCES)[number]>('Generated flow');
  const [log, setLog] = useState<File>();
  const [fields, bind] = useFields(FIRST_VALUES);
  const submission = useAction();
  const hasLog = source === 'Your gate log';

  const submit = async (): Promise<void> => {
    const body = hasLog ? await logRequest(fields, log) : flowRequest(fields);
    goTo(`/simulations/${(await post<JobReceipt>('v1/simulations', body)).id}`);
  };
  const expectFile = ({ dataTransfer }: DragEvent): void => {
    if (dataTransfer?.types.includes('Files')) setSource('Your gate log');
  };
  const count = (name: string, label: string, hint?: string): VNode => (
    <TextField type="number" min={1} {...{ label, hint }} {...bind(name)} />
  );
  const amount = (name: string, label: string, hint?: string): VNode => (
    <TextField type="number" min={0} step="any" {...{ label, hint }} {...bind(name)} />
  );
  const percent = (name: string, label: string, hint: string): VNode => (
    <TextField type="number" min={0} max={100} step="any" {...{ label, hint }} {...bind(name)} />
  );

  return (
    <Form class="stack" onSubmit={() => submission.run(submit)}>
      <Heading title="Simulate">
        Play the same trucks under yardplan and under the usual stacking rules, and see what it
        saves.
      </Heading>
      <section class="card" onDragEnter={expectFile}>
        <div class="spread">
          <h2>The trucks</h2>
          <Segments label="Source" names={SOURCES} chosen={source} onChoose={setSource} />
        </div>
        {hasLog ? (
          <>
            <FileDrop
              label="Gate log"
              hint="CSV or Excel: each container, when it came in and went out, and its due if it had one"
              file={log}
              onFile={setLog}
            />
            <div class="fields">
              {amount('logWarmUpDays', 'Warm-up days', 'Played, but not counted. Otherwise none.')}
              <TextField
                label="Column titles"
                hint="If unusual, such as in=Came,out=Went"
                {...bind('columns')}
              />
              <TextField
                label="Order of dates"
                hint="dmy, mdy or ymd, if the dates leave it open"
                {...bind('dateOrder')}
              />
              <TextField label="Sheet" hint="If its workbook has several" {...bind('sheet')} />
            </div>
          </>
        ) : (
          <div class="fields">
            {amount('days', 'Days', 'With the warm-up.')}
            {amount('warmUpDays', 'Warm-up days', 'Played, but not counted.')}
            {percent('fill', 'Fill, %', 'Of the slots, on average.')}
            {amount('meanStayDays', 'Mean stay in days')}
            {percent('wrongDues', 'Wrong dues, %', 'A day or two out.')}
            {percent('missingDues', 'Missing dues, %', 'Nobody knows when these leave.')}
          </div>
        )}
      </section>
      <section class="card">
        <h2>The block, with one crane</h2>
        <div class="fields">
          {count('bays', 'Bays')}
          {count('stacks', 'Stacks per bay')}
          {count('maxTiers', 'Height limit')}
          <SelectField
            label="Bay numbering"
            choices={[
              ['', 'Plain'],
              ['odd-even', 'Odd for 20 ft, even for 40 ft'],
            ]}
            {...bind('bayNumbering')}
          />
          <SelectField
            label="Relocate within"
            choices={[
              ['', 'The bay'],
              ['block', 'The block'],
            ]}
            {...bind('relocateWithin')}
          />
          {amount(
            'idleHours',
            'Idle hours a night',
            'yardplan pre-marshals in them. Otherwise none.',
          )}
          {count('seeds', 'Runs of each policy', 'Several show the spread.')}
        </div>
      </section>
      <div class="row">
        <button class="primary large" disabled={!mayPlan || submission.isBusy}>
          {submission.isBusy ? 'Sending…' : 'Run the simulation'}
        </button>
        <p class="quiet">
          {mayPlan
            ? 'It does not touch the stored yard.'
            : 'Your key may read simulations, but not run them.'}
        </p>
      </div>
      <ErrorNote
        title="Nothing was simulated"
        error={submission.error}
        reword={inSimulationWords}
      />
      <EarlierSimulations />
    </Form>
  );
}
