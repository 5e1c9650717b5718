import { Controller, HttpCode, Post, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { readOverrides } from '../../formats/overrides';
import { Needs } from '../access/role.guard';
import { ApiErrors, ApiQueryOf, ApiText, exampleJson } from '../http/api-docs';
import { overridesQuerySchema, problemRef } from '../http/problem-docs';
import { BodyBytes } from '../http/request-parts';
import { Intake } from '../intake/intake';

const MODEL_OVERRIDES = { variant: true, objective: true, crane: true, maxTiers: true } as const;

@ApiTags('Algorithms')
@Controller('v1/lp-models')
export class LpModelsController {
  constructor(private readonly intake: Intake) {}

  @Post()
  @HttpCode(200)
  @Needs('read')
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
  @ApiText('text/plain', 'An LP file.')
  @ApiErrors('invalid-input', 'too-large', 'unsupported', 'infeasible')
  async exportLp(
    @BodyBytes() body: Uint8Array,
    @Query() query: Record<string, unknown>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<string> {
    const text = await this.intake.read(
      'lpModel',
      body,
      readOverrides(query, Object.keys(MODEL_OVERRIDES)),
    );
    response.type('text/plain');
    return text;
  }
}
