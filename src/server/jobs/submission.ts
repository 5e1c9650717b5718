import { createHash } from 'node:crypto';
import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
} from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { validate } from '../../yard/validation';
import { callerOf } from '../access/caller';
import { ApiAnswer, ApiErrors } from '../http/api-docs';
import { requestIdOf } from '../http/request-log';
import type { Submitter } from './accept-job';
import { jobReceiptSchema } from './job';

const HEADER = 'Idempotency-Key';

const idempotencyKeySchema = z.string().min(1).max(255);

/** Marks a route that makes a job. */
export function AcceptsJob(): MethodDecorator {
  return applyDecorators(
    HttpCode(202),
    ApiHeader({
      name: HEADER,
      required: false,
      description: 'The same key and request give the same job.',
    }),
    ApiAnswer(202, 'JobReceipt', jobReceiptSchema, 'The job is stored. Location is its address.'),
    ApiErrors('invalid-input', 'conflict', 'too-large', 'unsupported', 'infeasible'),
  );
}

export const Submitted = createParamDecorator(
  (_: unknown, context: ExecutionContext): Submitter => {
    const request = context.switchToHttp().getRequest<Request>();
    const response = context.switchToHttp().getResponse<Response>();
    const key = request.get(HEADER);
    return {
      requestedBy: callerOf(request).name,
      requestId: requestIdOf(response),
      idempotency:
        key === undefined
          ? undefined
          : { key: validate(idempotencyKeySchema, key, HEADER), digest: digestOf(request) },
      tellAddress: (address) => void response.location(address),
    };
  },
);

function digestOf(request: Request): string {
  const query = Object.entries(request.query).sort(([a], [b]) => (a < b ? -1 : 1));
  const hash = createHash('sha256').update(JSON.stringify([request.path, query]));
  const body = (request.body as Buffer | undefined) ?? Buffer.alloc(0);
  // A client draws a new boundary each time that it sends the same form.
  const boundary = /^multipart\/.*boundary="?([^";]+)/i.exec(
    request.get('Content-Type') ?? '',
  )?.[1];
  if (boundary) hash.update(body.toString('latin1').replaceAll(boundary, ''), 'latin1');
  else hash.update(body);
  return hash.digest('hex');
}
