import pino from 'pino';

export type Logger = pino.Logger;

/** JSON lines on standard error, which leaves standard output to what a command prints. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // Drivers hang their client, password and all, on their errors.
      serializers: {
        err: (error: unknown) => (error instanceof Error ? error.stack : String(error)),
      },
    },
    pino.destination({ fd: 2, sync: true }),
  );
}
