import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { decodeText } from '../../formats/decode-text';
import { parseJson } from '../../formats/json';
import { invalidInput } from '../../yard/errors';
import { validate } from '../../yard/validation';

/** The request's body, as bytes. */
export const BodyBytes = createParamDecorator((_: unknown, context: ExecutionContext): Uint8Array =>
  bodyOf(context.switchToHttp().getRequest()),
);

/** The JSON body of a route that takes all its options there, and none in the query. */
export const BodyJson = createParamDecorator((_: unknown, context: ExecutionContext): unknown => {
  const request = context.switchToHttp().getRequest<RawRequest>();
  validate(z.strictObject({}), request.query, 'The query');
  return parseJson(decodeText(bodyOf(request)), 'The body');
});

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

type RawRequest = Request<unknown, unknown, Uint8Array | undefined>;

function bodyOf(request: RawRequest): Uint8Array {
  if (request.is('multipart')) {
    throw invalidInput(
      'The body is a form. Send the file itself, as "curl --data-binary @FILE" does.',
    );
  }
  return request.body ?? new Uint8Array();
}
