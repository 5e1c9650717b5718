import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { ExpressAdapter } from '@bull-board/express';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { Queue } from 'bullmq';
import type { NextFunction, Request, Response } from 'express';
import type { JobQueue } from '../../platform/queue';
import { callerOf, checkRole } from '../access/caller';

const PATH = '/admin/queues';

/** Bull Board, to look only: the rows are the truth, so a job is changed through the API. */
export function serveQueueBoard(app: NestExpressApplication, { queue }: JobQueue): void {
  const serverAdapter = new ExpressAdapter().setBasePath(PATH);
  createBullBoard({
    queues: [new BullMQAdapter(queue as unknown as Queue, { readOnlyMode: true })],
    serverAdapter,
    options: { uiConfig: { boardTitle: 'yardplan' } },
  });
  const onlyAdmins = (request: Request, _response: Response, next: NextFunction): void => {
    checkRole(callerOf(request), 'admin');
    next();
  };
  app.use(PATH, onlyAdmins, serverAdapter.getRouter());
}
