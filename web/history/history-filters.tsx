import type { VNode } from 'preact';
import { type Choice, Form, SelectField, TextField } from '../parts/fields';
import { useAlgorithms } from '../parts/use-algorithms';
import { useFields } from '../parts/use-fields';
import type { Query } from '../route';

const STATUSES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'];

const anyOr = (names: string[]): Choice[] => [
  ['', 'Any'],
  ...names.map((name): Choice => [name, name]),
];

export function HistoryFilters(props: { query: Query; onSearch: (filters: Query) => void }): VNode {
  const [filters, bind] = useFields(props.query);
  const methods = useAlgorithms().map(({ name }) => name);
  const search = (): void =>
    props.onSearch(
      Object.fromEntries(Object.entries(filters).map(([name, text]) => [name, text?.trim()])),
    );

  return (
    <Form class="card" onSubmit={search}>
      <div class="fields filters">
        <TextField label="Container" {...bind('container')} />
        <TextField label="Bay" {...bind('bay')} />
        <TextField label="Block" {...bind('block')} />
        <TextField label="Asked by" {...bind('requestedBy')} />
        <SelectField label="Method" choices={anyOr(methods)} {...bind('algorithm')} />
        <SelectField label="Status" choices={anyOr(STATUSES)} {...bind('status')} />
        <TextField label="From" type="date" {...bind('from')} />
        <TextField label="To" type="date" {...bind('to')} />
      </div>
      <div class="row">
        <button class="primary">Search</button>
        {Object.keys(props.query).length > 0 && (
          <a class="button" href="#/history">
            Clear
          </a>
        )}
      </div>
    </Form>
  );
}
