import { type BayNumbering, isEvenBay, needsEvenBay } from '../../yard/ground';
import { counted } from '../../yard/phrases';
import { smallWholeNumber } from './numbers';
import type { PositionParts } from './position-format';

/** By chance, half of a plain yard's units follow the numbering. In real files, 94 % or more do. */
const LEAST_SHARE = 0.75;
/** Between these shares, either numbering could be meant. */
const MIXED = { from: 0.6, to: 0.9 };
const FEW_UNITS = 10;

export interface NumberingChoice {
  numbering: BayNumbering;
  /** Completes "…, since". */
  reason: string;
  isDoubtful: boolean;
}

/** Counts the units whose length suits their bay's number, to tell the numbering by. */
export class LengthTally {
  private units = 0;
  private following = 0;
  private hasLong = false;
  /** By block, the bays with a unit that follows the numbering, and with one that does not. */
  private readonly bays = new Map<string, [deviating: Set<number>, following: Set<number>]>();

  add({ block, bay }: PositionParts, lengthFt: number | undefined): void {
    const position = smallWholeNumber(bay);
    if (lengthFt === undefined || position === undefined) return;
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
    if (units === 0) return { numbering: 'plain', reason: 'no length is known', isDoubtful: false };
    if (!this.hasLong && !mayOverlap)
      return { numbering: 'plain', reason: 'no container is over 20 ft', isDoubtful: false };
    const share = following / units;
    // Bays are counted too, so that one full bay does not outweigh the others.
    const lead = [...bays.values()].reduce((sum, [no, yes]) => sum + yes.size - no.size, 0);
    const isOddEven = share >= LEAST_SHARE && lead > 0;
    const isThin = isOddEven && (units < FEW_UNITS || !this.hasLong);
    const isMixed = share >= MIXED.from && (share < MIXED.to || !isOddEven);
    return {
      numbering: isOddEven ? 'odd-even' : 'plain',
      reason:
        `${following.toLocaleString('en-US')} of ${counted(units, 'container')} ` +
        `(${Math.floor(share * 100)} %) are 20s in odd bays or longer ones in even bays`,
      isDoubtful: mayOverlap && (isThin || isMixed),
    };
  }
}

export function followsNumbering(position: number, lengthFt: number): boolean {
  return needsEvenBay(lengthFt) === isEvenBay(position);
}
