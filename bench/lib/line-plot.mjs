const SIZE = { width: 720, height: 400 };
const AREA = { left: 70, right: 600, top: 20, bottom: 345 };
const Y_STEP = 0.02;
const COLOURS = ['#0072b2', '#d55e00', '#009e73'];

/** An SVG of labelled lines, with x from 1 to 1000 on a log scale, and the level y = 1 marked. */
export function linePlot(series, titles) {
  const values = series.flatMap(({ points }) => points.map(([, y]) => y / Y_STEP));
  const [low, high] = [Math.floor(Math.min(...values)), Math.ceil(Math.max(...values))];
  const xOf = (x) => Math.round(AREA.left + ((AREA.right - AREA.left) * Math.log10(x)) / 3);
  const yOf = (y) =>
    Number(
      (AREA.bottom - ((AREA.bottom - AREA.top) * (y / Y_STEP - low)) / (high - low)).toFixed(1),
    );
  const text = (x, y, content, attributes) =>
    `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

  const levels = Array.from({ length: high - low + 1 }, (_, step) =>
    ((low + step) * Y_STEP).toFixed(2),
  );
  const parts = [
    '<rect width="100%" height="100%" fill="white"/>',
    ...levels.flatMap((y) => [
      `<path d="M${AREA.left} ${yOf(y)}H${AREA.right}" stroke="${y === '1.00' ? '#333' : '#ddd'}"/>`,
      text(AREA.left - 8, yOf(y) + 4, y, 'text-anchor="end"'),
    ]),
    ...[1, 10, 100, 1000].map((x) => text(xOf(x), AREA.bottom + 20, x, 'text-anchor="middle"')),
    text((AREA.left + AREA.right) / 2, SIZE.height - 12, titles.x, 'text-anchor="middle"'),
    text(
      -(AREA.top + AREA.bottom) / 2,
      18,
      titles.y,
      'text-anchor="middle" transform="rotate(-90)"',
    ),
    ...series.flatMap(({ label, points }, index) => [
      `<polyline points="${points.map(([x, y]) => `${xOf(x)},${yOf(y)}`).join(' ')}" fill="none" stroke="${COLOURS[index]}" stroke-width="2.5"/>`,
      text(AREA.right + 8, yOf(points.at(-1)[1]) + 4, label, `fill="${COLOURS[index]}"`),
    ]),
  ];
  const frame = `xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIZE.width} ${SIZE.height}"`;
  return `<svg ${frame} font-family="sans-serif" font-size="13">\n${parts.join('\n')}\n</svg>\n`;
}
