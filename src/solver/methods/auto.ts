import { z } from 'zod';
import { OBJECTIVES, VARIANTS } from '../../yard/problem';
import { defineMethod } from '../method';
import { runPilot } from './pilot';

/** It takes no options, so that the method behind it can change without breaking a request. */
export const auto = defineMethod({
  name: 'auto',
  summary: 'The default: the best general method here, which is Pilot.',
  variants: VARIANTS,
  objectives: OBJECTIVES,
  options: z.strictObject({}),
  run: (search): void => {
    runPilot(search);
  },
});
