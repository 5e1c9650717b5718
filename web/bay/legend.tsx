import type { VNode } from 'preact';
import type { BayStory } from './bay-story';
import { colourAt } from './colours';
import { MARKS, marksOf } from './describe';

const SHADES = [0, 0.25, 0.5, 0.75, 1];

export function Legend({ story }: { story: BayStory }): VNode {
  const { bay, overlapping, containers } = story;
  const marks = containers.map((container) => marksOf(story, container)).join('');
  const swatch = { x: 1, y: 1, width: 22, height: 14, rx: 2 };
  const entry = (name: string, picture: VNode): VNode => (
    <li>
      <svg width="24" height="16" aria-hidden="true">
        {picture}
      </svg>
      {name}
    </li>
  );
  const box = (kind: string, fill: string, mark?: VNode): VNode => (
    <g class={`box ${kind}`}>
      <rect {...swatch} fill={fill} />
      {mark}
    </g>
  );
  const line = (kind: string): VNode => (
    <g class="route">
      <path class={kind} d="M1 8h22" />
    </g>
  );

  return (
    <ul class="legend">
      <li>
        Leaves soon
        <svg width={SHADES.length * 12} height="14" aria-hidden="true">
          {SHADES.map((shade, index) => (
            <rect x={index * 12} width="12" height="14" fill={colourAt(shade).fill} />
          ))}
        </svg>
        late
      </li>
      {entry('Next', box('next', colourAt(0).fill))}
      {entry('Blocker', box('', '#dfe5ea', <path class="blocker" d="M12 1h11v11z" />))}
      {containers.some(({ priority }) => priority === null) &&
        entry('Stays', box('stays', 'url(#hatch)'))}
      {overlapping.length > 0 &&
        entry(
          'Held by an overlapping bay',
          <g class="holder">
            <rect {...swatch} />
          </g>,
        )}
      {Boolean(bay.untrustedStacks?.length) &&
        entry('Untrusted stack (?)', <rect class="column untrusted" {...swatch} />)}
      {entry('Empty trolley', line('empty'))}
      {entry('Loaded', line('loaded'))}
      {Object.entries(MARKS)
        .filter(([mark]) => marks.includes(mark))
        .map(([mark, name]) => (
          <li>
            <b>{mark}</b> {name}
          </li>
        ))}
    </ul>
  );
}
