import { useCallback, useEffect, useState } from 'preact/hooks';
import { clamp } from '../parts/scale';

const MOVE_MS = 2000;
/** A hidden tab gets no frames, and must not leap ahead when it is shown again. */
const LONGEST_FRAME_MS = 250;

export interface Playback {
  /** Moves done, with the share of the move at hand as its fraction. */
  position: number;
  step: number;
  length: number;
  isPlaying: boolean;
  speed: number;
  setSpeed: (speed: number) => void;
  seek: (step: number) => void;
  toggle: () => void;
}

export function usePlayback(length: number): Playback {
  const [position, setPosition] = useState(0);
  const [wantsToPlay, setWantsToPlay] = useState(false);
  const [speed, setSpeed] = useState(1);
  const isPlaying = wantsToPlay && position < length;

  useEffect(() => {
    if (!isPlaying) return undefined;
    let before = performance.now();
    let frame = requestAnimationFrame(function advance(now) {
      const moves = (clamp(now - before, 0, LONGEST_FRAME_MS) * speed) / MOVE_MS;
      before = now;
      setPosition((at) => Math.min(length, at + moves));
      frame = requestAnimationFrame(advance);
    });
    return (): void => cancelAnimationFrame(frame);
  }, [isPlaying, speed, length]);

  const seek = useCallback(
    (step: number) => {
      setWantsToPlay(false);
      setPosition(clamp(step, 0, length));
    },
    [length],
  );
  const toggle = (): void => {
    if (position >= length) setPosition(0);
    setWantsToPlay(!isPlaying);
  };

  const step = Math.floor(position);
  const shown = matchMedia('(prefers-reduced-motion: reduce)').matches ? step : position;
  return { position: shown, step, length, isPlaying, speed, setSpeed, seek, toggle };
}
