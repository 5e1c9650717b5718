import type { NestExpressApplication } from '@nestjs/platform-express';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { z } from 'zod';
import { VERSION } from '../../platform/package-info';
import { ROLE_EXTENSION, usualRoleFor } from '../access/role.guard';
import { components, componentUri, ERROR_CONTENT } from './api-docs';

const SECURITY_SCHEME = 'key';

type Operation = NonNullable<OpenAPIObject['paths'][string]['get']> & { [ROLE_EXTENSION]?: string };

/** Serves the document at /openapi.json, and a page to read and try it at /docs. */
export function serveOpenApi(app: NestExpressApplication): void {
  const outline = new DocumentBuilder()
    .setTitle('yardplan')
    .setVersion(VERSION)
    .setDescription(
      'Plans the crane moves that retrieve containers from a yard in the least time. Times are in ' +
        'seconds unless a name ends in Ms. Stacks and tiers count from 1, and tier 1 is the ground.',
    )
    .addBearerAuth({ type: 'http', bearerFormat: 'API key' }, SECURITY_SCHEME)
    .build();
  const document = SwaggerModule.createDocument(app, outline, {
    autoTagControllers: false,
    operationIdFactory: (_controller, method) => method,
  });
  describeAccess(document);
  document.components = {
    ...document.components,
    schemas: { ...schemasOf('input'), ...schemasOf('output') },
  };

  SwaggerModule.setup('docs', app, document, {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'yardplan API',
    // By default the page sends its address to a public validator.
    swaggerOptions: { validatorUrl: null },
  });
}

/** Says of each operation who may call it, and what a call without that right is answered. */
function describeAccess({ paths }: OpenAPIObject): void {
  const refusal = (description: string): object => ({ description, content: ERROR_CONTENT });
  for (const [method, operation] of Object.values(paths).flatMap((path) =>
    Object.entries(path as Record<string, Operation>),
  )) {
    const role = (operation[ROLE_EXTENSION] ??= usualRoleFor(method));
    if (role === 'anyone') continue;
    operation.security = [{ [SECURITY_SCHEME]: [] }];
    operation.description = `${operation.description ?? ''} Needs the role ${role}.`.trim();
    Object.assign(operation.responses, {
      401: refusal('unauthorized'),
      403: refusal('forbidden'),
      429: refusal('too-many-requests'),
      503: refusal('unavailable'),
    });
  }
}

function schemasOf(io: keyof typeof components): Record<string, object> {
  const { schemas } = z.toJSONSchema(components[io], {
    io,
    target: 'openapi-3.0',
    uri: componentUri,
  });
  // OpenAPI 3.0 does not allow $id.
  for (const schema of Object.values(schemas)) delete schema.$id;
  return schemas;
}
