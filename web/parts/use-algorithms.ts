import { get } from '../api/client';
import type { Algorithm } from '../api/wire';
import { useLoad } from './use-load';

/** None until they have loaded. */
export function useAlgorithms(): Algorithm[] {
  const list = useLoad((signal) => get<{ items: Algorithm[] }>('v1/algorithms', signal), []);
  return list.value?.items ?? [];
}
