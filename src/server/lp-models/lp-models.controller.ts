import { Controller, HttpCode, Post, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { formatLp } from '../../formats/lp-export';
import { readOverrides } from '../../formats/overrides';
import { readProblem } from '../../formats/read-problem';
import { ApiErrors, ApiQueryOf, exampleJson } from '../http/api-docs';
import { overridesQuerySchema, problemRef } from '../http/problem-docs';
import { BodyBytes } from '../http/request-parts';

const MODEL_OVERRIDES = { variant: true, objective: true, crane: true, maxTiers: true } as const;

@ApiTags('Algorithms')
@Controller('v1/lp-models')
export class LpModelsController {
  @Post()
  @HttpCode(200)
  @ApiOperation({
    summary: "Export a bay's integer program",
    requestBody: {
      required: true,
      content: {
        'application/json': {
          schema: problemRef,
          examples: { bay: { value: exampleJson('bay.json') } },
        },
      },
    },
  })
  @ApiQueryOf(overridesQuerySchema.pick(MODEL_OVERRIDES))
  @ApiResponse({
    status: 200,
    description: 'An LP file.',
    content: { 'text/plain': { schema: { type: 'string' } } },
  })
  @ApiErrors('invalid-input', 'too-large', 'unsupported', 'infeasible')
  exportLp(
    @BodyBytes() body: Uint8Array,
    @Query() query: Record<string, unknown>,
    @Res({ passthrough: true }) response: Response,
  ): string {
    const text = formatLp(readProblem(body, readOverrides(query, Object.keys(MODEL_OVERRIDES))));
    response.type('text/plain');
    return text;
  }
}
