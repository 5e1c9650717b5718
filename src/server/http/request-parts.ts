import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request, Response } from 'express';
import { invalidInput } from '../../yard/errors';

/** The request's body, as bytes. */
export const BodyBytes = createParamDecorator(
  (_: unknown, context: ExecutionContext): Uint8Array => {
    const request = context
      .switchToHttp()
      .getRequest<Request<unknown, unknown, Uint8Array | undefined>>();
    if (request.is('multipart')) {
      throw invalidInput(
        'The body is a form. Send the file itself, as "curl --data-binary @FILE" does.',
      );
    }
    return request.body ?? new Uint8Array();
  },
);

/** A signal that fires when the client hangs up. */
export const HangUp = createParamDecorator((_: unknown, context: ExecutionContext): AbortSignal => {
  const hangUp = new AbortController();
  context
    .switchToHttp()
    .getResponse<Response>()
    .once('close', () => {
      hangUp.abort();
    });
  return hangUp.signal;
});
