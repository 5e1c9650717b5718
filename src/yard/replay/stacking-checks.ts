import { counted, quote } from '../phrases';
import type { Bay, Container } from '../problem';
import type { StackingRules } from '../stacking-rules';

/** Weights with decimals do not subtract exactly. */
const WEIGHT_TOLERANCE_KG = 1e-6;

/** A container in the air, about to be set down. */
export interface Landing {
  container: Container;
  /** From 1. */
  stack: number;
  /** The bay's stacks as they are, without the container. */
  stacks: readonly (readonly Container[])[];
  bay: Bay;
  rules: StackingRules;
}

/** Why a stacking rule forbids the landing, if one does. The rule's field ends the reason. */
export function findBrokenRule(landing: Landing): string | undefined {
  return (
    closedStack(landing) ??
    missingPlug(landing) ??
    mixedLengths(landing) ??
    heavyOverLight(landing) ??
    hazardNearby(landing) ??
    heightStep(landing)
  );
}

function closedStack({ bay, stack }: Landing): string | undefined {
  return bay.closedStacks?.includes(stack) ? 'the stack is closed (closedStacks)' : undefined;
}

function missingPlug({ container, bay, stack }: Landing): string | undefined {
  if (!container.reefer || !bay.reeferStacks || bay.reeferStacks.includes(stack)) return undefined;
  return 'it is a reefer, and the stack has no plugs (reeferStacks)';
}

function mixedLengths({ container, stack, stacks, rules }: Landing): string | undefined {
  const { lengthFt } = container;
  if (lengthFt === undefined || rules.allowMixedLengths) return undefined;
  const other = stacks[stack - 1].find((below) => (below.lengthFt ?? lengthFt) !== lengthFt);
  return (
    other &&
    `it is ${lengthFt} ft long, and ${quote(other.id)} is ${other.lengthFt ?? ''} ft (lengthFt)`
  );
}

function heavyOverLight({ container, stack, stacks, rules }: Landing): string | undefined {
  const limit = rules.maxHeavyOverLightKg;
  const below = stacks[stack - 1].at(-1);
  if (limit === undefined || container.weightKg === undefined || below?.weightKg === undefined)
    return undefined;
  if (container.weightKg - below.weightKg <= limit + WEIGHT_TOLERANCE_KG) return undefined;
  return (
    `it weighs ${container.weightKg} kg and ${quote(below.id)} ${below.weightKg} kg, ` +
    `but it may be only ${limit} kg heavier (rules.maxHeavyOverLightKg)`
  );
}

function hazardNearby({ container, stack, stacks, rules }: Landing): string | undefined {
  for (const { classes, stacksApart } of rules.hazardSeparation ?? []) {
    for (const [own, shunned] of [classes, classes.toReversed()]) {
      if (!mayBeOfClass(container, own)) continue;
      const other = stacks
        .slice(Math.max(0, stack - stacksApart), stack + stacksApart - 1)
        .flat()
        .find((near) => mayBeOfClass(near, shunned));
      if (!other) continue;
      return (
        `class ${own} must be ${counted(stacksApart, 'stack')} or more from ${quote(other.id)}, ` +
        `of class ${shunned} (rules.hazardSeparation)`
      );
    }
  }
  return undefined;
}

/** Class 5 covers 5.1, and a container that is known only as class 5 may be 5.1. */
function mayBeOfClass({ hazardClass }: Container, name: string): boolean {
  return (
    hazardClass !== undefined && (hazardClass.startsWith(name) || name.startsWith(hazardClass))
  );
}

function heightStep({ stack, stacks, rules: { maxHeightStep } }: Landing): string | undefined {
  if (maxHeightStep === undefined) return undefined;
  for (const neighbour of [stack - 1, stack + 1]) {
    if (neighbour < 1 || neighbour > stacks.length) continue;
    const step = stacks[stack - 1].length + 1 - stacks[neighbour - 1].length;
    if (step <= maxHeightStep) continue;
    return (
      `it would stand ${counted(step, 'tier')} above stack ${neighbour}, ` +
      `and the limit is ${maxHeightStep} (rules.maxHeightStep)`
    );
  }
  return undefined;
}
