/** From first to leave to last. It darkens all the way, so it also reads without hue. */
const RAMP = [
  [255, 209, 74],
  [168, 208, 120],
  [78, 176, 164],
  [44, 112, 160],
  [40, 56, 110],
];

/** Past this share of the ramp, white text has the better contrast. */
const DARK_FROM = 0.66;

export function colourAt(lateness: number): { fill: string; isDark: boolean } {
  const place = lateness * (RAMP.length - 1);
  const [from, to] = [RAMP[Math.floor(place)], RAMP[Math.ceil(place)]];
  const channels = from.map((low, at) => Math.round(low + (to[at] - low) * (place % 1)));
  return { fill: `rgb(${channels.join(' ')})`, isDark: lateness > DARK_FROM };
}
