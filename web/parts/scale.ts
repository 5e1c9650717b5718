export type Scale = (value: number) => number;
type Range = readonly [number, number];

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** A domain of one value maps to the middle. */
export function linearScale([low, high]: Range, [from, to]: Range): Scale {
  return (value) => from + (to - from) * (high === low ? 0.5 : (value - low) / (high - low));
}

/** The least of 1, 2, 5, 10, 20… that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

export function ticksIn([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}
