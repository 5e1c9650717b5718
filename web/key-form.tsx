import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { storedKey } from './api/key';
import { Form, TextField } from './parts/fields';
import { Heading } from './parts/heading';
import { ErrorNote } from './parts/notes';

export function KeyForm({ onKey }: { onKey: (key: string) => void }): VNode {
  const [key, setKey] = useState('');
  return (
    <Form class="card narrow" onSubmit={() => onKey(key.trim())}>
      <Heading title="This server needs a key">
        Ask whoever runs it for one. It is kept until you close this tab.
      </Heading>
      {storedKey() !== null && (
        <ErrorNote title="The key was not accepted" error="It is mistyped, or has been revoked." />
      )}
      <TextField
        label="Key"
        type="password"
        required
        // A header can carry nothing else.
        pattern="\s*[!-~]+\s*"
        title="Letters, digits and punctuation, without spaces"
        value={key}
        onValue={setKey}
      />
      <button class="primary">Continue</button>
    </Form>
  );
}
