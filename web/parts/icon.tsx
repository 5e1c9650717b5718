import type { VNode } from 'preact';

const SHAPES = {
  first: 'M3 3h2v10H3zM13 3v10L6 8z',
  back: 'M10.5 2.5 12 4 8 8l4 4-1.5 1.5L5 8z',
  play: 'M4 2v12l10-6z',
  pause: 'M3.5 2.5h3v11h-3zM9.5 2.5h3v11h-3z',
  forward: 'M5.5 2.5 4 4l4 4-4 4 1.5 1.5L11 8z',
  last: 'M11 3h2v10h-2zM3 3v10l7-5z',
};

export type IconName = keyof typeof SHAPES;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg width="16" height="16" aria-hidden="true">
      <path d={SHAPES[name]} fill="currentColor" />
    </svg>
  );
}
