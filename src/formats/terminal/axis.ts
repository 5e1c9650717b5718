import { invalidInput } from '../../yard/errors';
import { checkLimit, LIMITS } from '../../yard/limits';
import { counted, oneOf, quote } from '../../yard/phrases';
import { smallWholeNumber } from './numbers';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** How a terminal names its stacks, or its tiers: from 1, from A, or by a list of its own. */
export class Axis {
  /** Unknown if the user gave neither a count nor names. */
  readonly count: number | undefined;
  private readonly names: readonly string[];
  private readonly placeOfKey: Map<string, number>;

  /** `labels` are all those in the file, and `digits` is how long a number is written. */
  constructor(
    private readonly part: 'stack' | 'tier',
    given: { count?: number; names?: readonly string[] },
    labels: readonly string[],
    digits: number,
  ) {
    const lettered = labels.filter((label) => /^[a-z]$/i.test(label)).length > labels.length / 2;
    const most = LIMITS[`${part}s`];
    this.names =
      given.names ??
      (lettered
        ? Array.from(LETTERS.slice(0, most))
        : Array.from({ length: most }, (_, index) => String(index + 1).padStart(digits, '0')));
    this.count = given.count ?? given.names?.length;
    this.placeOfKey = new Map(this.names.map((name, index) => [keyOf(name), index + 1]));

    checkLimit(`${part}s`, this.count ?? 0, `The number of ${part}s`);
    if (this.placeOfKey.size < this.names.length)
      throw invalidInput(`${part}Names has a name twice. Give each ${part} its own.`);
    if (this.names.length < (this.count ?? 0)) {
      throw invalidInput(
        `A bay has ${counted(this.count ?? 0, part)}, but only ${this.names.length} have names. ` +
          `List them all in ${part}Names.`,
      );
    }
  }

  /** From 1. */
  placeOf(label: string): number | undefined {
    const place = this.placeOfKey.get(keyOf(label));
    return place !== undefined && place <= (this.count ?? place) ? place : undefined;
  }

  /** All of them if `count` is left out. */
  namesUpTo(count = this.count): string[] {
    return this.names.slice(0, count);
  }

  /** Why a label has no place. */
  objection(label: string): string {
    const names = this.namesUpTo();
    const range =
      names.length > 2 ? `from ${quote(names[0])} to ${quote(names.at(-1))}` : oneOf(names);
    const countOption = this.part === 'stack' ? 'stacks' : 'maxTiers';
    return (
      `The ${this.part} is ${label === '' ? 'empty' : quote(label)}, but must be ${range}. ` +
      `Correct it, or set ${countOption} or ${this.part}Names.`
    );
  }
}

/** The spelling that "1", "01" and "1.0" share, as do "a" and "A". */
export function keyOf(label: string): string {
  return String(smallWholeNumber(label) ?? label.toUpperCase());
}

/** How many digits these numbers are padded to. */
export function paddingOf(labels: readonly string[]): number {
  return labels.reduce(
    (most, label) => (/^0\d{1,3}$/.test(label) ? Math.max(most, label.length) : most),
    1,
  );
}
