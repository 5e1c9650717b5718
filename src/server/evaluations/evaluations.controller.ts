import { Controller, HttpCode, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { type Evaluation, evaluationSchema } from '../../yard/plan';
import { Needs } from '../access/role.guard';
import { ApiAnswer, ApiErrors, exampleJson, exampleText, jsonBody } from '../http/api-docs';
import { BodyAlone } from '../http/request-parts';
import { Intake } from '../intake/intake';
import { evaluationRequestSchema } from './evaluation-request';

const problem = exampleJson('bay.json');

const REQUEST_BODY = jsonBody('EvaluationRequest', evaluationRequestSchema, {
  legal: { problem, plan: exampleText('bay-moves.txt').trim() },
  illegal: { problem, plan: '6>3 5' },
});

@ApiTags('Evaluations')
@Controller('v1/evaluations')
export class EvaluationsController {
  constructor(private readonly intake: Intake) {}

  @Post()
  @HttpCode(200)
  @Needs('read')
  @ApiOperation({ summary: 'Check and time a plan of your own', requestBody: REQUEST_BODY })
  @ApiAnswer(200, 'Evaluation', evaluationSchema, 'Its times, or its first illegal move and why.')
  @ApiErrors('invalid-input', 'too-large', 'unsupported')
  evaluatePlan(@BodyAlone() body: Uint8Array): Promise<Evaluation> {
    return this.intake.read('evaluation', body);
  }
}
