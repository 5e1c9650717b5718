import { useState } from 'preact/hooks';

export interface Action<Value> {
  isBusy: boolean;
  value?: Value;
  error?: unknown;
  run: (work: () => Promise<Value>) => void;
}

/** The state of something that the user sets off. */
export function useAction<Value>(): Action<Value> {
  const [state, setState] = useState<Omit<Action<Value>, 'run'>>({ isBusy: false });
  const run = (work: () => Promise<Value>): void => {
    setState({ isBusy: true });
    work().then(
      (value) => setState({ isBusy: false, value }),
      (error: unknown) => setState({ isBusy: false, error }),
    );
  };
  return { ...state, run };
}
