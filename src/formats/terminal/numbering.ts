import { type BayNumbering, isEvenBay, needsEvenBay } from '../../yard/ground';
import { counted } from '../../yard/phrases';
import { GroundTally } from './ground-tally';
import { smallWholeNumber } from './numbers';
import type { PositionParts } from './position-format';

/** By chance, half of a plain yard's units follow the numbering. In real files, 94 % or more do. */
const LEAST_SHARE = 0.75;
/** Between these shares, either numbering could be meant. */
const MIXED = { from: 0.6, to: 0.9 };
const FEW_UNITS = 10;
/** In real files numbered odd and even, up to a quarter of the stacks overlap from the ground up. */
const CLASHING = { usual: 0.25, most: 0.75 };
const FEW_STACKS = 6;
const SHARED_GROUND = 'But the stacks stand as if even bays shared their ground with odd ones.';

export interface NumberingChoice {
  numbering: BayNumbering;
  /** Completes "…, since". */
  reason: string;
  /** A sentence, if the other numbering could be meant. */
  doubt?: string;
}

/** Counts the units whose length suits their bay's number, to tell the numbering by. */
export class LengthTally {
  private units = 0;
  private following = 0;
  private hasLong = false;
  private readonly ground = new GroundTally();
  /** By block, the bays with a unit that follows the numbering, and with one that does not. */
  private readonly bays = new Map<string, [deviating: Set<number>, following: Set<number>]>();

  add(parts: PositionParts, lengthFt: number | undefined): void {
    const { block, bay } = parts;
    const position = smallWholeNumber(bay);
    if (position === undefined) return;
    this.ground.add(parts, position);
    if (lengthFt === undefined) return;
    const follows = followsNumbering(position, lengthFt);
    this.units++;
    if (follows) this.following++;
    this.hasLong ||= needsEvenBay(lengthFt);
    let sets = this.bays.get(block);
    if (!sets) this.bays.set(block, (sets = [new Set(), new Set()]));
    sets[Number(follows)].add(position);
  }

  /** `mayOverlap` says whether any two bays would share ground under odd and even numbering. */
  choose(mayOverlap: boolean): NumberingChoice {
    const { units, following, bays } = this;
    const { grounded, exposed, clashing, raised } = this.ground.count();
    if (units === 0) {
      const interlocks =
        raised > 0 || (exposed >= 2 * FEW_STACKS && clashing <= exposed * CLASHING.usual);
      const doubt = mayOverlap && interlocks ? SHARED_GROUND : undefined;
      return { numbering: 'plain', reason: 'no length is known', doubt };
    }
    if (!this.hasLong && !mayOverlap)
      return { numbering: 'plain', reason: 'no container is over 20 ft' };
    const share = following / units;
    // Bays are counted too, so that one full bay does not outweigh the others.
    const lead = [...bays.values()].reduce((sum, [no, yes]) => sum + yes.size - no.size, 0);
    const isOddEven = share >= LEAST_SHARE && lead > 0;
    if (
      isOddEven &&
      raised === 0 &&
      clashing >= FEW_STACKS &&
      clashing > grounded * CLASHING.most
    ) {
      return {
        numbering: 'plain',
        reason: `${clashing.toLocaleString('en-US')} of ${counted(grounded, 'stack')} would otherwise stand on another's ground`,
        doubt: 'But the lengths suit odd-even.',
      };
    }
    const isThin = isOddEven && (units < FEW_UNITS || !this.hasLong);
    const isMixed = share >= MIXED.from && (share < MIXED.to || !isOddEven);
    return {
      numbering: isOddEven ? 'odd-even' : 'plain',
      reason:
        `${following.toLocaleString('en-US')} of ${counted(units, 'container')} ` +
        `(${Math.floor(share * 100)} %) are 20s in odd bays or longer ones in even bays`,
      doubt:
        mayOverlap && (isThin || isMixed)
          ? `${isMixed ? 'Such mixed' : 'So few'} lengths leave doubt.`
          : undefined,
    };
  }
}

export function followsNumbering(position: number, lengthFt: number): boolean {
  return needsEvenBay(lengthFt) === isEvenBay(position);
}
