import { Controller, Get, Headers, Param, Post, Put, Query, Res } from '@nestjs/common';
import { ApiHeader, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { nameSchema } from '../../yard/fields';
import { validate } from '../../yard/validation';
import { Actor } from '../access/caller';
import { ApiAnswer, ApiErrors, ApiQueryOf, exampleJson, jsonBody } from '../http/api-docs';
import { type Page, pageSchemaOf } from '../http/paging';
import { SmallJson } from '../http/request-parts';
import { BayEditor } from './bay-editor';
import { bayQuerySchema, BayReader, versionQuerySchema } from './bay-reader';
import { tagOfBay } from './preconditions';
import { layoutSchema, readLayout, type StoredBay, storedBaySchema } from './stored-bay';
import { noSuchBay } from './yard-rows';

const BAY_BODY = jsonBody('BayLayout', layoutSchema, { bay: exampleJson('stored-bay.json') });
const bayPageSchema = pageSchemaOf(storedBaySchema);

@ApiTags('Stored yard')
@Controller('v1/bays')
export class BaysController {
  constructor(
    private readonly bays: BayReader,
    private readonly editor: BayEditor,
  ) {}

  @Post()
  @ApiOperation({ summary: 'Store a new bay', requestBody: BAY_BODY })
  @ApiAnswer(201, 'StoredBay', storedBaySchema, 'Its first version.')
  @ApiErrors('invalid-input', 'conflict', 'too-large')
  async createBay(
    @SmallJson() body: unknown,
    @Actor() actor: string,
    @Res({ passthrough: true }) response: Response,
  ): Promise<StoredBay> {
    const bay = await this.editor.create(readLayout(body), { actor });
    return tagged(response.location(`/v1/bays/${encodeURIComponent(bay.id)}`), bay);
  }

  @Get()
  @ApiOperation({ summary: 'List the stored bays, by id' })
  @ApiQueryOf(bayQuerySchema)
  @ApiAnswer(
    200,
    'StoredBayPage',
    bayPageSchema,
    "One page. The ETag is the whole yard's, for an import.",
  )
  @ApiErrors('invalid-input')
  async listStoredBays(
    @Query() query: unknown,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Page<StoredBay>> {
    const filter = validate(bayQuerySchema, query, 'The query');
    // Read first, it can only be too old, and that fails safely.
    const tag = await this.bays.yardTag();
    const page = await this.bays.list(filter);
    response.set('ETag', tag);
    return page;
  }

  @Get(':bay')
  @ApiOperation({ summary: 'Fetch a stored bay' })
  @ApiAnswer(200, 'StoredBay', storedBaySchema, 'Its latest version, with its ETag.')
  @ApiErrors('not-found')
  async getStoredBay(
    @Param('bay') id: string,
    @Res({ passthrough: true }) response: Response,
  ): Promise<StoredBay> {
    return tagged(response, await this.bays.latest(bayId(id)));
  }

  @Put(':bay')
  @ApiOperation({
    summary: 'Replace a stored bay',
    description: 'Its unfinished plans become stale, unless nothing changes.',
    requestBody: BAY_BODY,
  })
  @ApiHeader({
    name: 'If-Match',
    required: true,
    description: 'The ETag of the version that you changed, or *.',
  })
  @ApiAnswer(200, 'StoredBay', storedBaySchema, 'Its new version.')
  @ApiErrors(
    'invalid-input',
    'not-found',
    'conflict',
    'version-mismatch',
    'too-large',
    'version-required',
  )
  async updateBay(
    @Param('bay') id: string,
    @SmallJson() body: unknown,
    @Actor() actor: string,
    @Headers() { 'if-match': ifMatch }: Partial<Record<string, string>>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<StoredBay> {
    return tagged(
      response,
      await this.editor.update(bayId(id), readLayout(body), { actor, ifMatch }),
    );
  }

  @Get(':bay/versions')
  @ApiOperation({ summary: "List a bay's versions, newest first" })
  @ApiQueryOf(versionQuerySchema)
  @ApiAnswer(200, 'StoredBayPage', bayPageSchema, 'One page.')
  @ApiErrors('invalid-input', 'not-found')
  listBayVersions(@Param('bay') id: string, @Query() query: unknown): Promise<Page<StoredBay>> {
    return this.bays.versions(bayId(id), validate(versionQuerySchema, query, 'The query'));
  }

  @Get(':bay/versions/:version')
  @ApiOperation({ summary: 'Fetch a bay as it once stood' })
  @ApiAnswer(200, 'StoredBay', storedBaySchema, 'That version.')
  @ApiErrors('not-found')
  getBayVersion(@Param('bay') id: string, @Param('version') version: string): Promise<StoredBay> {
    return this.bays.version(bayId(id), version);
  }
}

function bayId(id: string): string {
  return nameSchema.safeParse(id).success ? id : noSuchBay(id);
}

function tagged(response: Response, bay: StoredBay): StoredBay {
  response.set('ETag', tagOfBay(bay.version));
  return bay;
}
