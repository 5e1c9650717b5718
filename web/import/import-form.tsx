import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError } from '../api/client';
import type { ErrorReport, Profile } from '../api/wire';
import { CheckField } from '../parts/check-field';
import { SelectField } from '../parts/fields';
import { ErrorNote, Pending, RowTable } from '../parts/notes';
import { inImportWords } from '../parts/page-words';
import { useAction } from '../parts/use-action';
import { useLatest } from '../parts/use-latest';
import { useLoad } from '../parts/use-load';
import { goTo } from '../route';
import { ColumnTable, missingChoice } from './column-table';
import { profileToKeep } from './draft-profile';
import { type Holdings, previewImport, storeImport, storeProfile } from './import-requests';
import { ImportResult } from './import-result';
import { keepWarnings } from './kept-warnings';
import { PositionField } from './position-field';
import { ShapeFields } from './shape-fields';
import { useColumns } from './use-columns';

/** Each reading sends the whole file, so it waits for a pause in typing. */
const PAUSE_MS = 250;

/** A busy yard changes between any preview and its import, so the user can choose to overrule it. */
const ANY_VERSION = '*';

class YardChanged extends Error {}

interface Props {
  content: Blob;
  holdings: Holdings;
  /** The stored profile with the user's choices, once there are any. */
  draft: Profile | undefined;
  onDraft: (draft: Profile | undefined) => void;
  mayPlan: boolean;
}

export function ImportForm({ content, holdings, draft, onDraft, mayPlan }: Props): VNode {
  const [sheet, setSheet] = useState('');
  const [emptyMissing, setEmptyMissing] = useState(false);
  const [keepsChoices, setKeepsChoices] = useState(true);
  const profile = draft ?? holdings.profile.value;
  const what = { content, profile: draft, sheet, emptyMissing };

  const load = useLoad(
    async (signal) => {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      return previewImport(what, signal);
    },
    [draft, sheet, emptyMissing],
  );
  const preview = useLatest(load.value)?.value;
  const table = useLatest(preview?.table ?? undefined);
  const blocks = useLatest(preview?.result?.blocks) ?? [];
  const { columns, choose } = useColumns(table, profile, onDraft);

  const storing = useAction();
  const store = async (tag: string | null): Promise<void> => {
    try {
      keepWarnings(await storeImport(what, tag).catch(explainImport));
      if (draft && keepsChoices) {
        const value = profileToKeep(draft, holdings.profile.value, blocks, holdings.blocks);
        await storeProfile({ ...holdings.profile, value }).catch(explainProfile);
      }
      goTo('/yard');
    } catch (error) {
      load.retry();
      throw error;
    }
  };
  if (!preview) return <Pending load={load} />;

  const isReading = !load.value && !load.error;
  const needsSheet =
    preview.error &&
    table &&
    table.sheets.length > 1 &&
    !sheet &&
    !columns.some(({ field }) => field);
  const missing = needsSheet
    ? 'Choose the sheet that holds the inventory.'
    : preview.table && missingChoice(columns, profile.positionFormat !== undefined);

  return (
    <>
      {table && (
        <section class="card" aria-label="Columns">
          <div class="spread inline">
            <h2>What each column holds</h2>
            {draft && <button onClick={() => onDraft(undefined)}>Undo my choices</button>}
            {table.sheets.length > 1 && (
              <SelectField
                label="Sheet"
                value={sheet || (needsSheet ? '' : (table.sheet ?? ''))}
                onValue={setSheet}
                choices={['', ...table.sheets].map((name) => [name, name || 'Choose…'])}
              />
            )}
          </div>
          <ColumnTable columns={columns} rows={table.rows} onField={choose} />
          {columns.some(({ field }) => field === 'position') && (
            <PositionField
              likely={table.positionFormats}
              value={profile.positionFormat ?? ''}
              onValue={(format) => onDraft({ ...profile, positionFormat: format || undefined })}
            />
          )}
          {preview.error && missing && (
            <p class="note warn" role="status">
              {missing}
            </p>
          )}
          <ShapeFields profile={profile} blocks={blocks} onProfile={onDraft} />
        </section>
      )}
      <section class="card" aria-label="Result" aria-busy={isReading}>
        <div class="spread">
          <h2>The yard that results</h2>
          <div class="row">
            <p class="quiet" role="status">
              {isReading ? 'Reading…' : !mayPlan && 'Your key may look, but not store.'}
            </p>
            <button
              class="primary large"
              disabled={!mayPlan || !load.value?.value.result || storing.isBusy}
              onClick={() => storing.run(() => store(load.value?.tag ?? null))}
            >
              {storing.isBusy ? 'Storing…' : 'Store the yard'}
            </button>
          </div>
        </div>
        {draft && mayPlan && (
          <CheckField
            label="Keep these choices as the terminal’s profile"
            hint="Later exports are then read in the same way. A choice that would change the blocks that this file lacks is left out."
            checked={keepsChoices}
            onChecked={setKeepsChoices}
          />
        )}
        {holdings.blocks.length > 0 && (
          <CheckField
            label="Empty the bays that the file leaves out"
            hint="Only in the file’s blocks. Tick it if the file lists all of their containers."
            checked={emptyMissing}
            onChecked={setEmptyMissing}
          />
        )}
        <ErrorNote title="Storing did not finish" error={storing.error} />
        {storing.error instanceof YardChanged && (
          <div class="row">
            <button
              disabled={!load.value?.value.result}
              onClick={() => storing.run(() => store(ANY_VERSION))}
            >
              Store it anyway
            </button>
          </div>
        )}
        {load.error ? (
          <Refusal message={load.error instanceof Error ? inImportWords(load.error.message) : ''} />
        ) : preview.error ? (
          missing ? (
            <p class="quiet">It shows here once the choices above are made.</p>
          ) : (
            <Refusal {...preview.error} />
          )
        ) : (
          preview.result && <ImportResult result={preview.result} />
        )}
      </section>
    </>
  );
}

/** Unlike an ErrorNote, it does not scroll away from the lists in which the user is choosing. */
function Refusal({ message, rows }: Pick<ErrorReport, 'message' | 'rows'>): VNode {
  return (
    <div class="note bad" role="alert">
      <h2>The file cannot be stored yet</h2>
      <p>
        {rows ? 'Change the choices above, or mend these rows and choose the file again.' : message}
      </p>
      {rows && <RowTable rows={rows} />}
    </div>
  );
}

function explainImport(error: unknown): never {
  if (!(error instanceof ApiError) || error.status !== 412) throw error;
  throw new YardChanged(
    'The stored yard changed while you were looking, so nothing was stored. Check the result below, and store it again. ' +
      'If the yard never rests, store it anyway: in the file’s bays, that undoes every move confirmed since the export was made.',
  );
}

function explainProfile(error: unknown): never {
  const isOutdated = error instanceof ApiError && [412, 428].includes(error.status);
  const cause = isOutdated
    ? 'Someone else has just changed it. Reload the page, and make your choices again.'
    : (error as Error).message;
  throw new Error(`The yard was stored, but the profile was not. ${cause}`);
}
