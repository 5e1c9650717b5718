import { join } from 'node:path';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { Request, Response } from 'express';
import { contentSecurityPolicy } from 'helmet';

const PAGE_FOLDER = join(__dirname, '../../web');

const ownFilesOnly = contentSecurityPolicy({
  useDefaults: false,
  directives: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'"],
    imgSrc: ["'self'"],
    connectSrc: ["'self'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
    requireTrustedTypesFor: ["'script'"],
  },
});

/** The page holds no data, so it needs no key: it asks for one when the API does. */
export function servePage(app: NestExpressApplication): void {
  app.use('/assets', ownFilesOnly);
  app.useStaticAssets(join(PAGE_FOLDER, 'assets'), {
    prefix: '/assets',
    index: false,
    redirect: false,
  });
  app
    .getHttpAdapter()
    .getInstance()
    .get('/', ownFilesOnly, (_request: Request, response: Response) => {
      response.sendFile('index.html', { root: PAGE_FOLDER });
    });
}
