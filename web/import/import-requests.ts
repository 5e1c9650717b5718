import { ApiError, get, request, withQuery } from '../api/client';
import type { BlockOverview, ImportPreview, Profile, RowNote, YardOverview } from '../api/wire';
import { inImportWords } from '../parts/page-words';

/** A value with the ETag that a change to it must send. */
export interface Tagged<Value> {
  value: Value;
  tag: string | null;
}

export interface Import {
  content: Blob;
  /** Left out if the stored profile is to be used. */
  profile: Profile | undefined;
  sheet: string;
  emptyMissing: boolean;
}

/** What the server holds before an import. */
export interface Holdings {
  profile: Tagged<Profile>;
  blocks: BlockOverview[];
}

export async function readHoldings(signal: AbortSignal): Promise<Holdings> {
  const profile = await request('v1/profile', { signal }).then(
    tagged<Profile>,
    (error: unknown) => {
      if (error instanceof ApiError && error.status === 404) return { value: {}, tag: null };
      throw error;
    },
  );
  const { blocks } = await get<YardOverview>('v1/yard', signal);
  return { profile, blocks };
}

export async function previewImport(
  what: Import,
  signal: AbortSignal,
): Promise<Tagged<ImportPreview>> {
  const { value, tag } = await tagged<ImportPreview>(
    await send('v1/bays/import/preview', what, { signal }),
  );
  const { error, result } = value;
  return {
    tag,
    value: {
      ...value,
      error: error && { ...reworded(error), rows: error.rows?.map(reworded) },
      result: result && {
        ...result,
        warnings: result.warnings.map(reworded),
        summary: result.summary.map(inImportWords),
      },
    },
  };
}

function reworded<Note extends { message: string }>(note: Note): Note {
  return { ...note, message: inImportWords(note.message) };
}

/** Returns the import's warnings. */
export async function storeImport(what: Import, tag: string | null): Promise<RowNote[]> {
  const response = await send('v1/bays/import', what, { headers: ifMatch(tag) });
  const { warnings } = (await response.json()) as { warnings: RowNote[] };
  return warnings.map(reworded);
}

export async function storeProfile({ value, tag }: Tagged<Profile>): Promise<void> {
  await request('v1/profile', {
    method: 'PUT',
    headers: ifMatch(tag),
    body: JSON.stringify(value),
  });
}

function send(path: string, what: Import, init: RequestInit): Promise<Response> {
  const { content, profile, sheet, emptyMissing } = what;
  const body = new FormData();
  body.set('inventory', content);
  if (profile) body.set('profile', JSON.stringify(profile));
  const query = { sheet, emptyMissing: String(emptyMissing) };
  return request(withQuery(path, query), { ...init, method: 'POST', body });
}

async function tagged<Value>(response: Response): Promise<Tagged<Value>> {
  return { value: (await response.json()) as Value, tag: response.headers.get('ETag') };
}

function ifMatch(tag: string | null): HeadersInit {
  return tag === null ? {} : { 'If-Match': tag };
}
