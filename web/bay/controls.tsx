import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Icon, type IconName } from '../parts/icon';
import type { Playback } from './use-playback';

const SPEEDS = [0.5, 1, 2, 4, 8];

export function Controls({ playback }: { playback: Playback }): VNode {
  const { step, length, isPlaying, speed, setSpeed, seek, toggle } = playback;
  useKeys({
    ' ': toggle,
    ArrowLeft: () => seek(step - 1),
    ArrowRight: () => seek(step + 1),
    Home: () => seek(0),
    End: () => seek(length),
  });
  const button = (icon: IconName, name: string, key: string, to: number): VNode => (
    <button class="square" aria-label={name} title={`${name} (${key})`} onClick={() => seek(to)}>
      <Icon name={icon} />
    </button>
  );

  return (
    <div class="controls">
      {button('first', 'To the start', 'Home', 0)}
      {button('back', 'Previous move', '←', step - 1)}
      <button class="primary play" title="Space" onClick={toggle}>
        <Icon name={isPlaying ? 'pause' : 'play'} />
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      {button('forward', 'Next move', '→', step + 1)}
      {button('last', 'To the end', 'End', length)}
      <input
        type="range"
        aria-label="Moves done"
        max={length}
        value={step}
        onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
      />
      <select
        aria-label="Speed"
        value={speed}
        onChange={({ currentTarget }) => setSpeed(Number(currentTarget.value))}
      >
        {SPEEDS.map((choice) => (
          <option value={choice}>{choice}×</option>
        ))}
      </select>
    </div>
  );
}

/** The keys work anywhere on the page, except where the focused control has its own use for them. */
function useKeys(actions: Partial<Record<string, () => void>>): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const { key, target, altKey, ctrlKey, metaKey } = event;
      const owners = key === ' ' ? 'button, select, summary' : 'input, select';
      const action = actions[key];
      if (!action || altKey || ctrlKey || metaKey) return;
      if (target instanceof Element && target.matches(owners)) return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', onKey);
    return (): void => removeEventListener('keydown', onKey);
  });
}
