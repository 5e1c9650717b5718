import { z } from 'zod';
import { problemSchema } from '../formats/problem-schema';
import { ALGORITHM_NAMES, findMethod, selectMethod } from '../solver/registry';
import { invalidInput } from '../yard/errors';
import { oneOf, quote } from '../yard/phrases';
import { type Variant, VARIANTS } from '../yard/problem';

const algorithm = z.enum(ALGORITHM_NAMES);

export const methodChoiceSchema = z.union(
  [
    algorithm,
    z.strictObject({ algorithm, algorithmOptions: problemSchema.shape.algorithmOptions }),
  ],
  `${oneOf(ALGORITHM_NAMES)}, or an object`,
);

export type MethodChoice = z.output<typeof methodChoiceSchema>;

/** One method in one variant. */
export const contenderSchema = z.object({
  method: z.string().describe('The algorithm and the options given, as in "greedy:index=ri".'),
  algorithm: z.string(),
  algorithmOptions: z.record(z.string(), z.unknown()),
  variant: z.enum(VARIANTS),
});

export type Contender = z.infer<typeof contenderSchema>;

/** Each method in each of the variants that it supports. One that supports none is refused. */
export function lineUp(
  choices: readonly MethodChoice[],
  variants: readonly Variant[] = VARIANTS,
): Contender[] {
  const labels = new Set<string>();
  return choices.flatMap((choice) => {
    const { algorithm, algorithmOptions } =
      typeof choice === 'string' ? { algorithm: choice, algorithmOptions: {} } : choice;
    const { variants: known, objectives } = findMethod(algorithm);
    const supported = known.filter((variant) => variants.includes(variant));
    const variant = supported.at(0) ?? variants[0];
    const { options } = selectMethod({
      algorithm,
      algorithmOptions,
      variant,
      objective: objectives[0],
    });

    const settings = Object.entries(algorithmOptions).map(
      ([name, value]) => `${name}=${String(value)}`,
    );
    const method = [algorithm, ...settings].join(':');
    if (labels.has(method))
      throw invalidInput(`The method ${quote(method)} is listed twice. List it once.`);
    labels.add(method);
    return supported.map((variant) => ({ method, algorithm, algorithmOptions: options, variant }));
  });
}
