import { request } from '../api/client';
import type { Query } from '../route';
import type { Example } from './examples';

export interface Upload {
  body: BodyInit;
  query?: Query;
}

export async function exampleUpload({ file, loadList, query }: Example): Promise<Upload> {
  const read = async (name: string): Promise<Blob> =>
    (await request(`assets/examples/${name}`)).blob();
  const first = await read(file);
  return { body: loadList ? formOf(first, await read(loadList)) : first, query };
}

export async function problemUpload(file: File | undefined): Promise<Upload> {
  if (!file) throw new Error('Choose a problem file first.');
  return { body: await contentOf(file) };
}

export async function inventoryUpload(
  inventory: File | undefined,
  loadList: File | undefined,
  query: Query,
): Promise<Upload> {
  if (!inventory) throw new Error('Choose an inventory first.');
  const body = formOf(await contentOf(inventory), loadList && (await contentOf(loadList)));
  return { body, query };
}

function formOf(inventory: Blob, loadList: Blob | undefined): FormData {
  const form = new FormData();
  form.set('inventory', inventory);
  if (loadList) form.set('loadList', loadList);
  return form;
}

/** Read first, since sending a file that was edited after it was chosen fails like a lost connection. */
async function contentOf(file: File): Promise<Blob> {
  try {
    return new Blob([await file.arrayBuffer()]);
  } catch {
    throw new Error(`${file.name} has changed or cannot be read. Choose it again.`);
  }
}
