import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { Problem } from '../api/wire';
import { useWidth } from '../parts/use-width';
import type { BayStory, PlacedContainer } from './bay-story';
import { ContainerBox } from './container-box';
import {
  BEAM_Y,
  BOX_GAP,
  DROP,
  type Geometry,
  geometryOf,
  PICK,
  type Point,
  pointAlong,
  routeOf,
} from './geometry';
import { Scenery } from './scenery';

interface Props {
  story: BayStory;
  crane: Problem['crane'];
  /** The containers before the move at hand. */
  placed: PlacedContainer[];
  /** Moves done. Its fraction is the share of the move at hand. */
  position: number;
  onPick: (id: string) => void;
}

export function BayDrawing({ story, crane, placed, position, onPick }: Props): VNode {
  const { bay, moves } = story;
  const [frame, room] = useWidth();
  const geometry = useMemo(() => geometryOf(bay, crane.lane, room), [bay, crane, room]);
  const { cell, x, y } = geometry;

  const move = moves.at(Math.floor(position));
  const route = move && routeOf(move, geometry);
  const hook = route
    ? pointAlong(route, position % 1)
    : { x: x('lane'), y: geometry.travelY, corner: 0 };
  const lifted = placed.find(({ container }) => container.id === move?.container);
  const loadAt = hook.corner < PICK ? route?.[PICK] : hook.corner < DROP ? hook : route?.[DROP];

  // Only the crane and its load are drawn again for each frame.
  const still = useMemo(
    () => (
      <>
        <Scenery bay={bay} geometry={geometry} />
        {placed
          .filter((box) => box !== lifted)
          .map((box) => (
            <ContainerBox
              key={box.container.id}
              {...{ placed: box, story, cell, onPick }}
              at={{ x: x(box.stack), y: y(box.tier) }}
            />
          ))}
      </>
    ),
    [placed, geometry],
  );

  useEffect(() => {
    if (move) frame.current?.scrollTo({ left: x(move.from.stack) - room / 2 });
  }, [move]);

  return (
    <div ref={frame} class="frame">
      <svg
        class="bay"
        width={geometry.width}
        height={geometry.height}
        role="group"
        aria-label={`Bay ${bay.id}`}
      >
        {still}
        {route && <Route route={route} cell={cell} />}
        <Trolley hook={hook} cell={cell} />
        {lifted && loadAt && (
          <ContainerBox {...{ placed: lifted, story, cell, onPick }} at={loadAt} />
        )}
      </svg>
    </div>
  );
}

function Route({ route, cell }: { route: Point[]; cell: Geometry['cell'] }): VNode {
  const [start, source, pick, , target, drop] = route;
  const [width, height] = [cell.width - BOX_GAP, cell.height - BOX_GAP];
  const turn = Math.sign(target.x - source.x) * 8;
  const loaded = `M${pick.x} ${pick.y}V${source.y + 8}q0-8 ${turn}-8H${target.x - turn}q${turn} 0 ${turn} 8V${drop.y - 4}`;
  // The empty trip is drawn a little higher, since the loaded one often goes back along it.
  const emptyY = start.y - height / 2 + 4;
  return (
    <g class="route" aria-hidden="true">
      <rect x={drop.x - width / 2} y={drop.y - height / 2} width={width} height={height} rx="3" />
      <path class="empty" d={`M${start.x} ${emptyY}H${source.x}V${source.y + 8}`} />
      <path class="loaded" d={loaded} />
      <path class="arrow" d={`M${drop.x - 6} ${drop.y - 5}h12l-6 10z`} />
    </g>
  );
}

function Trolley({ hook, cell }: { hook: Point; cell: Geometry['cell'] }): VNode {
  const half = (cell.width - BOX_GAP) / 2;
  const spreaderY = hook.y - (cell.height - BOX_GAP) / 2 - 5;
  return (
    <g class="trolley" transform={`translate(${hook.x} 0)`} aria-hidden="true">
      <path d={`M-6 ${BEAM_Y}V${spreaderY}M6 ${BEAM_Y}V${spreaderY}`} />
      <rect x="-15" y={BEAM_Y - 8} width="30" height="16" rx="4" />
      <rect x={-half} y={spreaderY} width={2 * half} height="4" rx="1.5" />
    </g>
  );
}
