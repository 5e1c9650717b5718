import { useState } from 'preact/hooks';
import { ANSWER_MS, get, post } from '../api/client';
import type { CourseChange, JobReceipt, JobSummary } from '../api/wire';
import { inPlainWords } from '../parts/page-words';
import { useAction } from '../parts/use-action';
import { hrefOf, type Query } from '../route';

/** What a driver can tell the server about a plan. None counts twice if it is sent twice. */
export interface Orders {
  isBusy: boolean;
  /** Of the latest order. `move` is the one that it named, if any. */
  failure?: { move?: number; error: unknown };
  /** The rules that a move which went elsewhere broke. */
  warnings: string[];
  confirm: (move: number) => void;
  deviate: (move: number, to: { bay: string; stack: number }) => void;
  replan: () => void;
  giveUp: (reason: string) => void;
  /** Opens the latest replacement of a plan. */
  follow: (replacedBy: string) => void;
}

export function useOrders(id: string, choice: Query, refresh: () => Promise<void>): Orders {
  const action = useAction();
  const [move, setMove] = useState<number>();
  const [warnings, setWarnings] = useState<string[]>([]);

  const send = <Answer>(route: string, body: object): Promise<Answer> =>
    post<Answer>(`v1/plans/${id}/${route}`, JSON.stringify(body), AbortSignal.timeout(ANSWER_MS));
  const order = (work: () => Promise<unknown>, about?: number): void => {
    setMove(about);
    // Whatever the answer, or if it is lost, the server's record says what happened.
    action.run(() => work().finally(refresh));
  };
  const open = async (planId: string): Promise<void> => {
    const { execution } = await get<JobSummary>(`v1/plans/${planId}?plan=false`);
    if (execution?.replacedBy) return open(execution.replacedBy);
    // The driver may have gone elsewhere meanwhile.
    if (location.hash.includes(id)) location.replace(hrefOf(`/plans/${planId}/work`, choice));
  };

  return {
    isBusy: action.isBusy,
    failure: action.error ? { move, error: action.error } : undefined,
    warnings,
    confirm: (number) => order(() => send('confirmations', { moves: [number] }), number),
    deviate: (number, to) =>
      order(async () => {
        const change = await send<CourseChange>('deviations', { move: number, to });
        setWarnings(change.warnings.map(inPlainWords));
        if (change.replacedBy && change.warnings.length === 0) await open(change.replacedBy);
      }, number),
    replan: () => order(async () => open((await send<JobReceipt>('replan', {})).id)),
    giveUp: (reason) => order(() => send('give-up', { reason: reason.trim() || undefined })),
    follow: (replacedBy) => order(() => open(replacedBy)),
  };
}
