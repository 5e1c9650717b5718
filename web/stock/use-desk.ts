import { useMemo, useState } from 'preact/hooks';
import { type ContainerList, readList, toggled } from './container-list';
import { keyOf } from './container-number';

export const TASKS = {
  retrieve: 'Retrieve',
  arrival: 'Arrival',
  truck: 'Truck',
  idle: 'Idle hour',
};

export type Task = keyof typeof TASKS;

/** What the planner is putting together, which the map and the forms share. */
export interface Desk {
  /** The form that is open, if any. */
  task: string;
  setTask: (task: Task | '') => void;
  /** The containers to retrieve, as typed and as read. */
  text: string;
  list: ContainerList;
  setText: (text: string) => void;
  isListed: (id: string) => boolean;
  toggleListed: (id: string) => void;
  /** The container for which the truck's form was opened. It is a new object each time. */
  called: { id: string } | undefined;
  callTruck: (id: string) => void;
}

export function useDesk(): Desk {
  // On a narrow screen an open form would push the map down.
  const [task, setTask] = useKept(
    'task',
    matchMedia('(width >= 1100px)').matches ? 'retrieve' : '',
  );
  const [text, setText] = useKept('list', '');
  const [called, setCalled] = useState<{ id: string }>();
  const list = useMemo(() => readList(text), [text]);
  const keys = useMemo(() => new Set(list.ids.map(keyOf)), [list]);

  const isListed = (id: string): boolean => keys.has(keyOf(id));
  return {
    task,
    setTask: (next): void => {
      setCalled(undefined);
      setTask(next);
    },
    text,
    list,
    setText,
    isListed,
    toggleListed: (id): void => setText(toggled(list, id)),
    called,
    callTruck: (id): void => {
      setCalled({ id });
      setTask('truck');
    },
  };
}

/** State that outlasts a reload, and a visit to a plan. */
function useKept(name: string, initial: string): [string, (value: string) => void] {
  const key = `yardplan-${name}`;
  const [value, setValue] = useState(() => sessionStorage.getItem(key) ?? initial);
  const keep = (next: string): void => {
    setValue(next);
    sessionStorage.setItem(key, next);
  };
  return [value, keep];
}
