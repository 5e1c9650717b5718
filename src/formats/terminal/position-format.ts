import { invalidInput } from '../../yard/errors';
import { quote } from '../../yard/phrases';

const PARTS = ['block', 'bay', 'stack', 'tier'] as const;

type Part = (typeof PARTS)[number];

/** A position's parts, as the terminal spells them. `block` is empty in a yard without blocks. */
export type PositionParts = Record<Part, string>;

interface Placeholder {
  part: Part;
  width: number | undefined;
  /** The text between this placeholder and the next. */
  suffix: string;
}

/** A template such as `Y-{block}.{bay}.{stack}.{tier}` or `{block:1}{bay:2}{stack:2}{tier:1}`. */
export class PositionFormat {
  private readonly pattern: RegExp;
  private readonly widePattern: RegExp;

  private constructor(
    readonly template: string,
    private readonly prefix: string,
    private readonly placeholders: readonly Placeholder[],
  ) {
    const compile = (wide: boolean): RegExp => {
      const groups = placeholders.map(
        (placeholder) =>
          `(?<${placeholder.part}>${patternOf(placeholder, wide)})${escaped(placeholder.suffix)}`,
      );
      return new RegExp(`^${escaped(prefix)}${groups.join('')}$`, 'i');
    };
    this.pattern = compile(false);
    this.widePattern = compile(true);
  }

  static parse(template: string): PositionFormat {
    const fault = (finding: string): Error =>
      invalidInput(`The position format ${quote(template)} ${finding}.`);
    const [prefix, ...pieces] = template.trim().split(/\{([^{}]*)\}/);
    // As with columns, a row is the stack beside a bay or a slot, and otherwise the bay.
    const hasSlot = /\{slot\b/i.test(template) && /\{row\b/i.test(template);
    const aliases = new Map([
      ['row', hasSlot || /\{bay\b/i.test(template) ? 'stack' : 'bay'],
      ['slot', hasSlot ? 'bay' : ''],
      ['column', 'stack'],
    ]);
    const placeholders: Placeholder[] = [];
    for (let at = 0; at < pieces.length; at += 2) {
      const match = /^([a-z]+)(?::0?([1-9]\d?))?$/.exec(pieces[at].toLowerCase());
      const name = match?.[1] ?? '';
      const part = PARTS.find((known) => known === (aliases.get(name) ?? name));
      if (!part) {
        throw fault(
          `has ${quote(`{${pieces[at]}}`)}. Use {block}, {bay}, {stack} and {tier}, with a width as in {bay:2}`,
        );
      }
      if (placeholders.some((other) => other.part === part)) throw fault(`has the ${part} twice`);
      placeholders.push({ part, width: Number(match?.[2]) || undefined, suffix: pieces[at + 1] });
    }

    if (/[{}]/.test(prefix + placeholders.map(({ suffix }) => suffix).join('')))
      throw fault('has an unmatched brace');
    const missing = PARTS.slice(1).find((part) => !placeholders.some((held) => held.part === part));
    if (missing) throw fault(`has no {${missing}}. Write it like "{block}.{bay}.{stack}.{tier}"`);
    if (hasOpenBoundary(placeholders)) {
      throw fault('does not show where each part ends. Add separators, or widths as in {bay:2}');
    }
    return new PositionFormat(template, prefix, placeholders);
  }

  /** With `wide`, the block's name may hold the separator that follows it, as "N-B2" does. */
  read(position: string, wide = false): PositionParts | undefined {
    const groups = (wide ? this.widePattern : this.pattern).exec(
      this.withLeadingZeros(position),
    )?.groups;
    if (!groups) return undefined;
    const {
      block = '',
      bay,
      stack,
      tier,
    } = groups as Omit<PositionParts, 'block'> & { block?: string };
    return { block, bay, stack, tier };
  }

  /** A position whose last part, the tier, is missing or garbled. Its stack is still certain. */
  readStack(position: string): PositionParts | undefined {
    const [{ suffix: separator }, last] = this.placeholders.slice(-2);
    if (last.part !== 'tier' || last.suffix !== '' || !/^[^a-z\d]$/i.test(separator))
      return undefined;
    const end = position.lastIndexOf(separator) + 1;
    const parts = end > 0 && this.read(position.slice(0, end) + '1'.repeat(last.width ?? 1));
    return parts ? { ...parts, tier: position.slice(end) } : undefined;
  }

  /** The separator before the last part. */
  get lastSeparator(): string {
    return this.placeholders[this.placeholders.length - 2].suffix;
  }

  write(parts: PositionParts): string {
    return this.prefix + this.placeholders.map(({ part, suffix }) => parts[part] + suffix).join('');
  }

  widthOf(part: Part): number | undefined {
    return this.placeholders.find((placeholder) => placeholder.part === part)?.width;
  }

  /** A spreadsheet takes a position such as 02031 for a number, and drops its zero. */
  private withLeadingZeros(position: string): string {
    if (!/^[1-9]\d*$/.test(position)) return position;
    const widths = this.placeholders.map(({ width }) => width ?? NaN);
    const length = widths.reduce((sum, width) => sum + width);
    return length - position.length < widths[0] ? position.padStart(length, '0') : position;
  }
}

/** True if two parts of free width have no separator between them. */
function hasOpenBoundary(placeholders: readonly Placeholder[]): boolean {
  let free = 0;
  for (const { width, suffix } of placeholders) {
    if (width === undefined && ++free > 1) return true;
    if (suffix !== '') free = 0;
  }
  return false;
}

function patternOf({ part, width, suffix }: Placeholder, wide: boolean): string {
  const length = width === undefined ? '+' : `{${width}}`;
  if (part !== 'block') return `[a-z\\d]${length}`;
  // A block that could hold its own separator would swallow a part too many.
  return !wide && width === undefined && /^[^a-z\d]/i.test(suffix)
    ? `[^${escaped(suffix[0])}]+`
    : `.${length}`;
}

function escaped(text: string): string {
  return text.replace(/[^a-z\d]/gi, '\\$&');
}
