import type { VNode } from 'preact';
import { shortened } from '../parts/format';
import type { PlacedContainer } from './bay-scene';
import type { BayStory } from './bay-story';
import { colourAt } from './colours';
import { describeContainer, marksOf } from './describe';
import { BOX_GAP, type Geometry, type Point } from './geometry';

const ID_LETTER_WIDTH = { usual: 6.2, small: 5.5 };
/** With room for no more letters than this, an ellipsis would cost a digit that is needed. */
const FEW_LETTERS = 5;
/** Of a bold digit, as a share of the font's size. */
const DIGIT_WIDTH = 0.7;

interface Props {
  placed: PlacedContainer;
  story: BayStory;
  cell: Geometry['cell'];
  at: Point;
  onPick?: (id: string) => void;
}

export function ContainerBox({ placed, story, cell, at, onPick }: Props): VNode {
  const { container, isBlocker, isNext } = placed;
  const [width, height] = [cell.width - BOX_GAP, cell.height - BOX_GAP];
  const [left, top] = [-width / 2, -height / 2];
  const turn = story.turns.get(container.priority);
  const colour = turn && colourAt(turn.lateness);
  const hasRoom = width >= 56 && height >= 38;
  const showsId = height >= 24 && container.id !== String(turn?.number);
  const letters = Math.floor((width - 6) / ID_LETTER_WIDTH[hasRoom ? 'usual' : 'small']);
  const classes = [
    !turn && 'stays',
    colour?.isDark && 'dark',
    isNext && 'next',
    !hasRoom && 'small',
  ];
  const label = String(turn?.number ?? (hasRoom ? 'stays' : ''));
  const fontSize = Math.min(hasRoom && turn ? 16 : 12, (width - 6) / DIGIT_WIDTH / label.length);
  const corner = hasRoom ? 15 : 11;

  return (
    <g
      class={['box', ...classes].filter(Boolean).join(' ')}
      transform={`translate(${at.x} ${at.y})`}
      onClick={() => onPick?.(container.id)}
    >
      <title>{describeContainer(story, placed)}</title>
      <rect
        x={left}
        y={top}
        width={width}
        height={height}
        rx="3"
        fill={colour?.fill ?? 'url(#hatch)'}
      />
      {isBlocker && <path class="blocker" d={`M${-left - corner} ${top}h${corner}v${corner}z`} />}
      <text class="turn" font-size={fontSize} y={showsId ? 0 : 5}>
        {label}
      </text>
      {showsId && (
        <text class="id" y={hasRoom ? 14 : 10}>
          {letters > FEW_LETTERS ? shortened(container.id, letters) : container.id.slice(-letters)}
        </text>
      )}
      <text class="marks" x={left + 3} y={top + (hasRoom ? 12 : 9)}>
        {marksOf(story, container)}
      </text>
    </g>
  );
}
