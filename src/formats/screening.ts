import { YardplanError } from '../yard/errors';
import { checkLimit } from '../yard/limits';
import { isRecord } from '../yard/validation';

const RULE_FIELDS = {
  problem: ['rules'],
  bay: ['closedStacks', 'reeferStacks'],
  container: ['reefer', 'lengthFt', 'weightKg', 'hazardClass', 'locked'],
};

/**
 * Refuses input that is too large or asks for stacking rules. It runs before the schema, whose
 * effort grows with the input, and leaves everything malformed to it.
 */
export function screenProblem(input: unknown): void {
  if (!isRecord(input)) return;
  refuseRules(input, RULE_FIELDS.problem, '');
  if (typeof input.timeLimitMs === 'number')
    checkLimit('timeLimitMs', input.timeLimitMs, 'timeLimitMs');

  if (isRecord(input.cranes) && typeof input.cranes.count === 'number') {
    checkLimit('cranes', input.cranes.count, 'cranes.count');
  }

  const bays = itemsOf(input.bays);
  checkLimit('bays', bays.length, 'The number of bays');
  const containers = bays.reduce<number>(
    (sum, bay, index) => sum + screenBay(bay, `bays[${index}]`),
    0,
  );
  checkLimit('containers', containers, 'The number of containers');
}

/** Returns the number of containers. */
function screenBay(bay: unknown, path: string): number {
  if (!isRecord(bay)) return 0;
  refuseRules(bay, RULE_FIELDS.bay, `${path}.`);
  if (typeof bay.maxTiers === 'number') checkLimit('tiers', bay.maxTiers, `${path}.maxTiers`);

  const stacks = itemsOf(bay.stacks).map(itemsOf);
  checkLimit('stacks', stacks.length, `The number of stacks in ${path}`);
  stacks.forEach((containers, stack) => {
    containers.forEach((container, below) => {
      if (!isRecord(container)) return;
      refuseRules(container, RULE_FIELDS.container, `${path}.stacks[${stack}][${below}].`);
    });
  });
  return stacks.reduce((sum, containers) => sum + containers.length, 0);
}

function refuseRules(owner: Record<string, unknown>, fields: string[], path: string): void {
  const field = fields.find((name) => owner[name] !== undefined);
  if (field === undefined) return;
  throw new YardplanError(
    'unsupported',
    `${path}${field} is a stacking rule, which no algorithm here obeys. Remove it to plan without it.`,
  );
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
