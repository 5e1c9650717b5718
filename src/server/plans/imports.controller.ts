import { Controller, HttpCode, Post } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { type RowNote, rowNoteSchema } from '../../yard/errors';
import type { Problem } from '../../yard/problem';
import { Needs } from '../access/role.guard';
import { ApiErrors, ApiQueryOf, schemaRef } from '../http/api-docs';
import { PROBLEM_BODY, problemRef, uploadQuerySchema } from '../http/problem-docs';
import { type Upload, Uploaded } from '../intake/upload';
import { UploadedProblems } from './uploaded-problems';

@ApiTags('Plans')
@Controller('v1/imports')
export class ImportsController {
  constructor(private readonly problems: UploadedProblems) {}

  @Post()
  @HttpCode(200)
  @Needs('read')
  @ApiOperation({
    summary: 'Read files as a problem, without planning it',
    description: 'It takes what POST /v1/plans takes, and stores nothing.',
    requestBody: PROBLEM_BODY,
  })
  @ApiQueryOf(uploadQuerySchema)
  @ApiResponse({
    status: 200,
    description: 'The problem, and what was skipped or looks wrong.',
    schema: {
      type: 'object',
      properties: {
        problem: problemRef,
        warnings: schemaRef('output', 'RowNotes', z.array(rowNoteSchema)),
      },
    },
  })
  @ApiErrors('invalid-input', 'too-large', 'unsupported', 'infeasible')
  async importProblem(
    @Uploaded() upload: Upload,
  ): Promise<{ problem: Problem; warnings: RowNote[] }> {
    const { problem, warnings = [] } = await this.problems.read(upload);
    return { problem, warnings };
  }
}
