import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  label: string;
  hint: string;
  file: File | undefined;
  onFile: (file: File | undefined) => void;
}

export function FileDrop({ label, hint, file, onFile }: Props): VNode {
  const [isOver, setIsOver] = useState(false);
  const [isCrowded, setIsCrowded] = useState(false);

  const take = (files: FileList | null | undefined): void => {
    setIsCrowded(Boolean(files && files.length > 1));
    if (files?.length === 1) onFile(files[0]);
  };

  return (
    <div
      class={`drop ${isOver ? 'over' : ''} ${file ? 'filled' : ''}`}
      onDragOver={(event) => {
        event.preventDefault();
        setIsOver(true);
      }}
      onDragLeave={() => setIsOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setIsOver(false);
        take(event.dataTransfer?.files);
      }}
    >
      <label>
        <input
          type="file"
          class="unseen"
          aria-label={label}
          onChange={({ currentTarget }) => {
            take(currentTarget.files);
            // Otherwise the same file could not be chosen again once it is mended.
            currentTarget.value = '';
          }}
        />
        <strong>{label}</strong>
        {file ? (
          <span>{file.name}</span>
        ) : (
          <span>
            Drop it here, or <u>choose a file</u>
          </span>
        )}
        {isCrowded ? <small role="alert">Drop one file at a time.</small> : <small>{hint}</small>}
      </label>
      {file && (
        <button type="button" aria-label={`Remove ${file.name}`} onClick={() => onFile(undefined)}>
          ✕
        </button>
      )}
    </div>
  );
}
