import { STATUS_CODES } from 'node:http';
import {
  type ArgumentsHost,
  Catch,
  type ExceptionFilter,
  HttpException,
  Inject,
} from '@nestjs/common';
import type { Request, Response } from 'express';
import { Database } from '../../platform/database/database';
import type { Logger } from '../../platform/logger';
import { type ErrorCode, invalidInput, messageOf, YardplanError } from '../../yard/errors';
import { tooLarge } from '../../yard/limits';
import { quote } from '../../yard/phrases';
import { LOGGER } from '../infrastructure.module';

export const ERROR_MEDIA_TYPE = 'application/problem+json';

export const STATUS_OF_CODE: Record<ErrorCode, number> = {
  'invalid-input': 400,
  unauthorized: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  stale: 409,
  'version-mismatch': 412,
  'too-large': 413,
  'version-required': 428,
  'too-many-requests': 429,
  unsupported: 422,
  infeasible: 422,
  'no-plan-found': 422,
  'invalid-settings': 500,
  'internal-error': 500,
  unavailable: 503,
};

export function databaseUnavailable(): YardplanError {
  return new YardplanError('unavailable', 'The database cannot be reached. Try again shortly.');
}

/** Answers every failure as problem details (RFC 9457), and never with a stack trace. */
@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(
    private readonly database: Database,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async catch(exception: unknown, host: ArgumentsHost): Promise<void> {
    const http = host.switchToHttp();
    const request = http.getRequest<Request>();
    const { code, message, rows } =
      clientError(exception, request) ?? (await this.fault(exception));
    const status = STATUS_OF_CODE[code];
    const response = http.getResponse<Response>();
    if (response.headersSent) return;
    response
      .status(status)
      .type(ERROR_MEDIA_TYPE)
      .json({ code, message, rows, status, title: STATUS_CODES[status] });
  }

  private async fault(err: unknown): Promise<YardplanError> {
    if (!(await this.database.isReachable())) return databaseUnavailable();
    this.logger.error({ err }, 'A request failed');
    return new YardplanError(
      'internal-error',
      "The request failed. The server's log has the cause.",
    );
  }
}

function clientError(exception: unknown, request: Request): YardplanError | undefined {
  if (exception instanceof YardplanError) return exception;
  const status = frameworkStatusOf(exception);
  if (status === undefined || status >= 500) return undefined;
  if (status === 413) return tooLarge('inputBytes', 'The body is too long');
  if (status !== 404) return invalidInput(`The request cannot be read: ${messageOf(exception)}.`);
  const route = quote(`${request.method} ${request.path}`);
  return new YardplanError('not-found', `There is no route ${route}. They are listed at /docs.`);
}

/** Nest and Express's body parser each mark their errors in their own way. */
function frameworkStatusOf(exception: unknown): number | undefined {
  if (exception instanceof HttpException) return exception.getStatus();
  const status = exception instanceof Error && 'status' in exception ? exception.status : undefined;
  return typeof status === 'number' ? status : undefined;
}
