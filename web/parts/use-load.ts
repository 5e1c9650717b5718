import { type Inputs, useEffect, useMemo, useState } from 'preact/hooks';

export interface Load<Value> {
  value?: Value;
  error?: unknown;
  retry: () => void;
}

/** Loads again when `inputs` change, and never gives the answer to earlier ones. */
export function useLoad<Value>(
  load: (signal: AbortSignal) => Promise<Value>,
  inputs: Inputs,
): Load<Value> {
  const [tries, setTries] = useState(0);
  const attempt = useMemo(() => new AbortController(), [...inputs, tries]);
  const [outcome, setOutcome] = useState<{ of: object; value?: Value; error?: unknown }>();

  useEffect(() => {
    const settle = (result: { value?: Value; error?: unknown }): void => {
      if (!attempt.signal.aborted) setOutcome({ of: attempt, ...result });
    };
    load(attempt.signal).then(
      (value) => settle({ value }),
      (error: unknown) => settle({ error }),
    );
    return (): void => attempt.abort();
  }, [attempt]);

  return { ...(outcome?.of === attempt && outcome), retry: () => setTries(tries + 1) };
}
