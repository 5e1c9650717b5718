import { Controller, HttpCode, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { parseProblem } from '../../formats/parse-problem';
import { problemSchema } from '../../formats/problem-schema';
import { readProblem } from '../../formats/read-problem';
import { parseDraft, planInputSchema } from '../../formats/read-draft';
import { replay } from '../../yard/replay/replay';
import { type Evaluation, evaluationSchema } from '../../yard/plan';
import { validate } from '../../yard/validation';
import { ApiAnswer, ApiErrors, exampleJson, exampleText, schemaRef } from '../http/api-docs';
import { BodyJson } from '../http/request-parts';

const requestSchema = z.strictObject({
  problem: z.union([problemSchema, z.string().describe('The text of a file in any format.')]),
  plan: planInputSchema,
});

// Each part has its own reader, which checks its size before its content.
const envelopeSchema = requestSchema.extend({
  problem: z.unknown().optional(),
  plan: z.unknown().optional(),
});

const problem = exampleJson('bay.json');

const REQUEST_BODY = {
  required: true,
  content: {
    'application/json': {
      schema: schemaRef('input', 'EvaluationRequest', requestSchema),
      examples: {
        legal: {
          summary: 'A legal plan',
          value: { problem, plan: exampleText('bay-moves.txt').trim() },
        },
        illegal: {
          summary: 'A plan that retrieves out of order',
          value: { problem, plan: '6>3 5' },
        },
      },
    },
  },
};

@ApiTags('Evaluations')
@Controller('v1/evaluations')
export class EvaluationsController {
  @Post()
  @HttpCode(200)
  @ApiOperation({ summary: 'Check and time a plan of your own', requestBody: REQUEST_BODY })
  @ApiAnswer(200, 'Evaluation', evaluationSchema, 'Its times, or its first illegal move and why.')
  @ApiErrors('invalid-input', 'too-large', 'unsupported')
  evaluatePlan(@BodyJson() body: unknown): Evaluation {
    const { problem, plan } = validate(envelopeSchema, body, 'The body');
    const parsed = typeof problem === 'string' ? readProblem(problem) : parseProblem(problem);
    return replay(parsed, parseDraft(plan));
  }
}
