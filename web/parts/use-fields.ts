import { useState } from 'preact/hooks';
import type { Query } from '../route';

export type Binder = (name: string) => { value: string; onValue: (value: string) => void };

/** A form's values by name, and the props that tie a field to one. */
export function useFields(initial: Query = {}): [Query, Binder] {
  const [values, setValues] = useState(initial);
  const bind: Binder = (name) => ({
    value: values[name] ?? '',
    onValue: (value) => setValues((before) => ({ ...before, [name]: value })),
  });
  return [values, bind];
}
