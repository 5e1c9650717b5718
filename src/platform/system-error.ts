/** The `code` of an error from the system or a driver, such as `ENOENT`. */
export function systemCodeOf(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
}
