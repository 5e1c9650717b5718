import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Move } from '../api/wire';
import { formatClock } from '../parts/format';

/** The largest bays have thousands of moves, which would be slow to draw at every step. */
const PAGE = 200;

interface Props {
  moves: readonly Move[];
  step: number;
  onSeek: (step: number) => void;
}

export function MoveList({ moves, step, onSeek }: Props): VNode {
  const list = useRef<HTMLDivElement>(null);
  const first = Math.floor(Math.min(step, moves.length - 1) / PAGE) * PAGE;

  useEffect(() => {
    const row = list.current?.querySelector<HTMLElement>('[aria-current]');
    if (!list.current || !row) return;
    // scrollIntoView would scroll the page as well.
    const { scrollTop, clientHeight } = list.current;
    const offset = row.offsetTop - scrollTop;
    if (offset < row.offsetHeight || offset > clientHeight - 2 * row.offsetHeight)
      list.current.scrollTop = row.offsetTop - 2 * row.offsetHeight;
  }, [step]);

  return (
    <div class="moves" ref={list}>
      {first > 0 && <button onClick={() => onSeek(first - 1)}>Earlier moves</button>}
      <table aria-label="Moves">
        <thead>
          <tr>
            <th class="figure">#</th>
            <th>Start</th>
            <th>Container</th>
            <th>Stack</th>
          </tr>
        </thead>
        <tbody>
          {moves.slice(first, first + PAGE).map(({ startsAt, container, from, to }, index) => (
            <tr
              key={first + index}
              aria-current={first + index === step ? 'step' : undefined}
              onClick={() => onSeek(first + index)}
            >
              <td class="figure">{first + index + 1}</td>
              <td>{formatClock(startsAt)}</td>
              <td class="name" title={container}>
                {container}
              </td>
              <td class="tight">
                {from.stack} → {to?.stack ?? 'truck'}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {first + PAGE < moves.length && (
        <button onClick={() => onSeek(first + PAGE)}>Later moves</button>
      )}
    </div>
  );
}
