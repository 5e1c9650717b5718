import type { VNode } from 'preact';
import { shortened } from '../parts/format';
import type { BayStory, PlacedContainer } from './bay-story';
import { colourAt } from './colours';
import { describeContainer, marksOf } from './describe';
import { BOX_GAP, type Geometry, type Point } from './geometry';

const ID_LETTER_WIDTH = 6.2;

interface Props {
  placed: PlacedContainer;
  turns: BayStory['turns'];
  cell: Geometry['cell'];
  at: Point;
  onPick: (id: string) => void;
}

export function ContainerBox({ placed, turns, cell, at, onPick }: Props): VNode {
  const { container, isBlocker, isNext } = placed;
  const [width, height] = [cell.width - BOX_GAP, cell.height - BOX_GAP];
  const [left, top] = [-width / 2, -height / 2];
  const turn = turns.get(container.priority);
  const colour = turn && colourAt(turn.lateness);
  const hasRoom = width >= 56 && height >= 38;
  const showsId = hasRoom && container.id !== String(turn?.number);
  const classes = [
    !turn && 'stays',
    colour?.isDark && 'dark',
    isNext && 'next',
    !hasRoom && 'small',
  ];
  const corner = hasRoom ? 15 : 11;

  return (
    <g
      class={['box', ...classes].filter(Boolean).join(' ')}
      transform={`translate(${at.x} ${at.y})`}
      onClick={() => onPick(container.id)}
    >
      <title>{describeContainer(placed)}</title>
      <rect
        x={left}
        y={top}
        width={width}
        height={height}
        rx="3"
        fill={colour?.fill ?? 'url(#hatch)'}
      />
      {isBlocker && <path class="blocker" d={`M${-left - corner} ${top}h${corner}v${corner}z`} />}
      <text class="turn" y={showsId ? 0 : 5}>
        {turn?.number ?? (hasRoom ? 'stays' : '')}
      </text>
      {showsId && (
        <text class="id" y="14">
          {shortened(container.id, Math.floor((width - 6) / ID_LETTER_WIDTH))}
        </text>
      )}
      <text class="marks" x={left + 3} y={top + (hasRoom ? 12 : 9)}>
        {marksOf(container)}
      </text>
    </g>
  );
}
