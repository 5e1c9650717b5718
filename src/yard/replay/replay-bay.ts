import { counted, quote } from '../phrases';
import type { Slot, StepPlace } from '../plan';
import { slotIn } from '../position-names';
import { type Bay, type Container, requestedPriorities, type Variant } from '../problem';
import type { StackingRules } from '../stacking-rules';
import { IllegalMove } from './illegal-move';
import { findBrokenRule } from './stacking-checks';

/** One bay during a replay. Each method throws `IllegalMove` where the bay's rules forbid it. */
export class ReplayBay {
  private readonly stacks: Container[][];
  private readonly prioritiesLatestFirst: number[];

  constructor(
    readonly bay: Bay,
    private readonly rules: StackingRules = {},
  ) {
    this.stacks = bay.stacks.map((stack) => [...stack]);
    this.prioritiesLatestFirst = requestedPriorities(bay).reverse();
  }

  /** A container that may leave the bay next, if any is still to leave. */
  findTarget(): Container | undefined {
    return this.stacks.flat().find((container) => this.isTarget(container));
  }

  lift(place: StepPlace, expectedId: string | undefined): { container: Container; from: Slot } {
    const stack = this.stackAt(place);
    const from = slotIn(this.bay, place.stack, stack.length);
    const container = stack.pop();
    if (!container) throw new IllegalMove(`${this.name(place)} is empty.`);
    if (expectedId !== undefined && expectedId !== container.id) {
      throw new IllegalMove(
        `${this.name(place)} has ${quote(container.id)} on top, not ${quote(expectedId)}.`,
      );
    }
    if (place.tier !== undefined && place.tier !== from.tier) {
      throw new IllegalMove(
        `${this.name(place)} has its top at tier ${from.tier}, not ${place.tier}.`,
      );
    }
    if (container.locked)
      throw new IllegalMove(`Container ${quote(container.id)} is locked, so it may not move.`);
    return { container, from };
  }

  relocate(container: Container, from: Slot, place: StepPlace, variant: Variant): Slot {
    if (place.bay !== undefined && place.bay !== this.bay.id) {
      throw new IllegalMove(
        `Container ${quote(container.id)} must stay in bay ${quote(this.bay.id)}, ` +
          `and cannot go to bay ${quote(place.bay)}.`,
      );
    }
    const stack = this.stackAt(place);
    if (place.stack === from.stack) {
      throw new IllegalMove(`Container ${quote(container.id)} is put back on its own stack.`);
    }
    if (stack.length === this.bay.maxTiers) throw new IllegalMove(`${this.name(place)} is full.`);
    if (variant === 'restricted' && !this.stackAt(from).some((below) => this.isTarget(below))) {
      throw new IllegalMove(
        `Container ${quote(container.id)} does not lie above the next container to leave, ` +
          `so only the unrestricted variant may relocate it.`,
      );
    }
    const { stacks, bay, rules } = this;
    const broken = findBrokenRule({ container, stack: place.stack, stacks, bay, rules });
    if (broken !== undefined) {
      throw new IllegalMove(
        `Container ${quote(container.id)} may not land in stack ${place.stack} of bay ${quote(bay.id)}: ${broken}.`,
      );
    }
    const tier = stack.push(container);
    if (place.tier !== undefined && place.tier !== tier) {
      throw new IllegalMove(
        `Container ${quote(container.id)} lands on tier ${tier}, not ${place.tier}.`,
      );
    }
    return slotIn(this.bay, place.stack, tier);
  }

  retrieve(container: Container): void {
    if (container.priority === null) {
      throw new IllegalMove(`Container ${quote(container.id)} has no priority, so it stays.`);
    }
    if (!this.isTarget(container)) {
      throw new IllegalMove(
        `Container ${quote(container.id)} may not leave before ${quote(this.findTarget()?.id)}.`,
      );
    }
    this.prioritiesLatestFirst.pop();
  }

  private isTarget(container: Container): boolean {
    return container.priority === this.prioritiesLatestFirst.at(-1);
  }

  private stackAt(place: StepPlace): Container[] {
    const stack = this.stacks[place.stack - 1] as Container[] | undefined;
    if (stack) return stack;
    const width = counted(this.stacks.length, 'stack');
    throw new IllegalMove(`${this.name(place)} does not exist: the bay has ${width}, from 1.`);
  }

  private name(place: StepPlace): string {
    return `Stack ${place.stack} of bay ${quote(this.bay.id)}`;
  }
}
