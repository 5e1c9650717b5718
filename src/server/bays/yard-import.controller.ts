import { Controller, Headers, HttpCode, Post, Res } from '@nestjs/common';
import { ApiHeader, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { z } from 'zod';
import { importOptionsSchema } from '../../formats/terminal/import-options';
import { invalidInput, rowNoteSchema } from '../../yard/errors';
import { validate } from '../../yard/validation';
import { Actor } from '../access/caller';
import { ApiAnswer, ApiErrors, ApiQueryOf } from '../http/api-docs';
import { INVENTORY_FORM } from '../http/problem-docs';
import { flagSchema } from '../http/queries';
import { Intake } from '../intake/intake';
import { type Upload, Uploaded } from '../intake/upload';
import { BayEditor, importedBaySchema } from './bay-editor';
import { layoutOf } from './stored-bay';

const optionsSchema = importOptionsSchema.extend({
  emptyMissing: flagSchema
    .default(false)
    .describe("Empties the stored bays of the inventory's blocks that it has no row for."),
});

const resultSchema = z.object({
  bays: z.array(importedBaySchema),
  warnings: z.array(rowNoteSchema),
});

@ApiTags('Stored yard')
@Controller('v1/bays/import')
export class YardImportController {
  constructor(
    private readonly intake: Intake,
    private readonly editor: BayEditor,
  ) {}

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
  @ApiAnswer(200, 'YardImport', resultSchema, 'What became of each bay.')
  @ApiErrors('invalid-input', 'conflict', 'version-mismatch', 'too-large', 'version-required')
  async importBays(
    @Uploaded() { files, options }: Upload,
    @Actor() actor: string,
    @Headers() { 'if-match': ifMatch }: Partial<Record<string, string>>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<z.infer<typeof resultSchema>> {
    if (files.loadList)
      throw invalidInput(
        'The stored yard takes no load list. Send the containers to POST /v1/retrievals.',
      );
    const { emptyMissing, ...importOptions } = validate(optionsSchema, options, 'The options');
    const yard = await this.intake.read('yard', files, importOptions);
    const { bays, tag } = await this.editor.import(
      yard.bays.map(layoutOf),
      { ...importOptions, emptyMissing },
      {
        actor,
        ifMatch,
      },
    );
    response.set('ETag', tag);
    return { bays, warnings: yard.warnings };
  }
}
