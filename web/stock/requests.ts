import { ApiError, post } from '../api/client';
import type { Choice } from '../parts/fields';
import { inYardWords } from '../parts/page-words';
import { goTo } from '../route';
import { localNow } from './dues';
import type { Block } from './use-yard';

/** Asks for work in the stored yard, and opens its plan. Dues are read in this device's time zone. */
export async function askForPlan(route: string, fields: object): Promise<void> {
  const body = JSON.stringify({ ...fields, now: localNow() });
  const { id } = await post<{ id: string }>(`v1/${route}`, body).catch((error: unknown) => {
    throw error instanceof ApiError ? new Error(inYardWords(error.message)) : error;
  });
  goTo(`/plans/${id}`);
}

export function blockChoices(blocks: readonly Block[], any: string): Choice[] {
  return [
    ['', any],
    ...blocks.flatMap(({ name }): Choice[] => (name === null ? [] : [[name, name]])),
  ];
}
