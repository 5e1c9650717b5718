import { randomUUID } from 'node:crypto';
import type { RequestHandler, Response } from 'express';
import type { Logger } from '../../platform/logger';
import { knownCallerOf } from '../access/caller';
import { isPublic } from '../access/gate';

const HEADER = 'X-Request-Id';
const USABLE_ID = /^[\w.:-]{1,100}$/;
const JOB_PATH = /^\/v1\/(?:plans|comparisons)\/([\da-f-]{36})/;
const KEY = /yp_[\w-]{20,}/g;

export function requestIdOf(response: Response): string {
  return response.get(HEADER) ?? '';
}

/** Gives each request an id, and logs it once answered: never its headers, query or body. */
export function logRequests(logger: Logger): RequestHandler {
  return (request, response, next) => {
    const startedAt = performance.now();
    const { method } = request;
    const path = request.path.replace(KEY, 'yp_…');
    const level = isPublic(request) ? 'debug' : 'info';
    const given = (request.get(HEADER) ?? '').replace(KEY, '');
    const requestId = USABLE_ID.test(given) ? given : randomUUID();
    response.set(HEADER, requestId).once('close', () => {
      const entry = {
        requestId,
        jobId: JOB_PATH.exec(response.get('Location') ?? path)?.[1],
        caller: knownCallerOf(request)?.name,
        method,
        path,
        status: response.headersSent ? response.statusCode : undefined,
        elapsedMs: Math.round(performance.now() - startedAt),
      };
      logger[level](entry, 'A request ended');
    });
    next();
  };
}
