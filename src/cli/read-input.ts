import { createReadStream } from 'node:fs';
import { systemCodeOf } from '../platform/system-error';
import { invalidInput, messageOf } from '../yard/errors';
import { LIMITS, tooLarge } from '../yard/limits';
import { quote } from '../yard/phrases';

const REASONS = new Map<unknown, string>([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder. Name its files, as in FOLDER/*'],
  ['EACCES', 'permission is denied'],
]);

/** A file's bytes, or those of standard input for `-`. Reading stops at the size limit. */
export async function readInput(file: string): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const stream: AsyncIterable<Buffer> = file === '-' ? process.stdin : createReadStream(file);
    for await (const chunk of stream) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > LIMITS.inputBytes) break;
    }
  } catch (error) {
    const reason = REASONS.get(systemCodeOf(error)) ?? messageOf(error);
    throw invalidInput(`${quote(file)} cannot be read: ${reason}.`);
  }
  if (size > LIMITS.inputBytes) throw tooLarge('inputBytes', 'The file is too long');
  return Buffer.concat(chunks);
}
