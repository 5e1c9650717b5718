import { Controller, Headers, HttpCode, Post, Res } from '@nestjs/common';
import { ApiHeader, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { importOptionsSchema } from '../../formats/terminal/import-options';
import { invalidInput } from '../../yard/errors';
import { validate } from '../../yard/validation';
import { Actor } from '../access/caller';
import { ApiAnswer, ApiErrors, ApiQueryOf } from '../http/api-docs';
import { INVENTORY_FORM } from '../http/problem-docs';
import { flagSchema } from '../http/queries';
import { type Upload, Uploaded } from '../intake/upload';
import { type YardImport, yardImportSchema, YardImportService } from './yard-import.service';

const optionsSchema = importOptionsSchema.extend({
  emptyMissing: flagSchema
    .default(false)
    .describe("Empties the stored bays of the inventory's blocks that it has no row for."),
});

@ApiTags('Stored yard')
@Controller('v1/bays/import')
export class YardImportController {
  constructor(private readonly imports: YardImportService) {}

  @Post()
  @HttpCode(200)
  @ApiOperation({
    summary: 'Store the bays of an inventory',
    description: 'All of them or none. Priorities are not stored.',
    requestBody: {
      required: true,
      content: {
        'multipart/form-data': INVENTORY_FORM,
        'text/csv': { schema: { type: 'string' } },
      },
    },
  })
  @ApiQueryOf(optionsSchema)
  @ApiHeader({
    name: 'If-Match',
    required: false,
    description: 'To change stored bays: the ETag of GET /v1/bays, or *.',
  })
  @ApiAnswer(200, 'YardImport', yardImportSchema, 'What became of each bay.')
  @ApiErrors('invalid-input', 'conflict', 'version-mismatch', 'too-large', 'version-required')
  async importBays(
    @Uploaded() { files, options }: Upload,
    @Actor() actor: string,
    @Headers() { 'if-match': ifMatch }: Partial<Record<string, string>>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<YardImport> {
    if (files.loadList)
      throw invalidInput(
        'The stored yard takes no load list. Send the containers to POST /v1/retrievals.',
      );
    const { tag, ...result } = await this.imports.import(
      files,
      validate(optionsSchema, options, 'The options'),
      { actor, ifMatch },
    );
    response.set('ETag', tag);
    return result;
  }
}
