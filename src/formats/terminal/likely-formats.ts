import { LIMITS } from '../../yard/limits';
import { keyOf } from './axis';
import { smallWholeNumber } from './numbers';
import { PositionFormat, type PositionParts } from './position-format';

type Part = keyof PositionParts;

const SAMPLE_SIZE = 300;
const LONGEST_POSITION = 100;
const MOST_OFFERED = 6;
/** The others may be on a truck, or have no slot yet. */
const LEAST_SHARE = 0.6;

const ORDERS: Part[][] = [
  ['block', 'bay', 'stack', 'tier'],
  ['bay', 'stack', 'tier'],
  ['block', 'stack', 'bay', 'tier'],
];

/** Of a part that no separator sets off, the usual first. */
const WIDTHS: Record<Part, number[]> = { block: [], bay: [2, 3], stack: [2, 1], tier: [1, 2] };

export interface LikelyFormat {
  format: string;
  /** One of the positions, and how the format reads it. */
  example: string;
  parts: PositionParts;
}

/** Formats that read most of the positions, the likeliest first. Only the user can tell which is right. */
export function likelyFormats(positions: readonly string[]): LikelyFormat[] {
  const filled = positions.filter((text) => /\d/.test(text) && text.length <= LONGEST_POSITION);
  const step = Math.ceil(filled.length / SAMPLE_SIZE);
  const sample = filled.filter((_, index) => index % step === 0);
  const typical = typicalOf(sample);
  const model = typical.at(0);
  if (model === undefined || /[{}]/.test(model)) return [];

  const offered = [...new Set(ORDERS.flatMap((order) => templatesFor(model, order)))]
    .map((template) => {
      const format = PositionFormat.parse(template);
      const share = sample.filter((text) => isSlot(format.read(text, true))).length / sample.length;
      return { template, format, share };
    })
    .filter(({ format, share }) => share >= LEAST_SHARE && format.read(model, true))
    .sort((a, b) => Math.round(10 * b.share) - Math.round(10 * a.share))
    .slice(0, MOST_OFFERED);
  const example = clearestOf(
    typical,
    offered.map(({ format }) => format),
  );
  return offered.flatMap(({ template, format }) => {
    const parts = format.read(example, true);
    return parts ? { format: template, example, parts } : [];
  });
}

/** The positions whose separators are the most common. */
function typicalOf(positions: readonly string[]): string[] {
  const alike = new Map<string, string[]>();
  for (const text of positions) {
    const shape = text.replace(/[\p{L}\d]+/gu, '#');
    if (!alike.get(shape)?.push(text)) alike.set(shape, [text]);
  }
  return [...alike.values()].sort((a, b) => b.length - a.length).at(0) ?? [];
}

/** A sorted export begins with a position like B-01-01-1, which reads the same with bay and stack swapped. */
function clearestOf(positions: readonly string[], formats: readonly PositionFormat[]): string {
  const clarities = positions.map((text) => {
    const readings = formats.flatMap((format) => format.read(text, true) ?? []);
    if (readings.length < formats.length) return 0;
    const keys = readings.map(({ block, bay, stack, tier }) =>
      [block, bay, stack, tier].map(keyOf),
    );
    return new Set(keys.map((key) => key.join())).size;
  });
  return positions[clarities.indexOf(Math.max(...clarities))];
}

/** Every way to cut the parts off the text's end. What is left is fixed text, or part of the block. */
function templatesFor(text: string, parts: readonly Part[]): string[] {
  const part = parts.at(-1);
  if (part === undefined) return text === '' ? [''] : [];
  const word = /[\p{L}\d]+$/u.exec(text)?.[0];
  if (word === undefined) return [];
  const head = text.slice(0, -word.length);
  if (part === 'block') return [`${head}{block}`, '{block}'];

  const others = parts.slice(0, -1);
  const separator = /[^\p{L}\d]*$/u.exec(head)?.[0] ?? '';
  const whole = templatesFor(head.slice(0, head.length - separator.length), others).map(
    (template) => `${template}${separator}{${part}}`,
  );
  const cut = WIDTHS[part]
    .filter((width) => width < word.length)
    .flatMap((width) =>
      templatesFor(text.slice(0, -width), others).map(
        (template) => `${template}{${part}:${width}}`,
      ),
    );
  return [...whole, ...cut];
}

function isSlot(parts: PositionParts | undefined): boolean {
  const fits = (label: string, most: number): boolean =>
    /^[a-z]$/i.test(label) || (smallWholeNumber(label) ?? Infinity) <= most;
  if (!parts) return false;
  return (
    /^0*[1-9]\d*$/.test(parts.bay) &&
    fits(parts.stack, LIMITS.stacks) &&
    fits(parts.tier, LIMITS.tiers)
  );
}
