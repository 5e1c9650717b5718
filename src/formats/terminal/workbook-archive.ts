import { Unzip, UnzipInflate } from 'fflate';
import { checkTableLimit } from './table-limits';

/** Deflate packs a thousand bytes into one at best, so a step unpacks to 16 MB at most. */
const STEP_BYTES = 16_384;
/** Pivot caches, drawings and the like can be large, and hold no cells. */
const NEEDED_PART = /^xl\/(_rels\/workbook\.xml\.rels|(worksheets\/)?(?!calcChain)[^/]+\.xml)$/;

/** Unpacks the parts that hold a workbook's cells. It counts the bytes, since stated sizes can lie. */
export function unpackXmlParts(archive: Uint8Array, subject: string): [string, Uint8Array][] {
  const parts: [string, Uint8Array][] = [];
  let files = 0;
  let unfinished = 0;
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    checkTableLimit('packed files', ++files, subject);
    if (!NEEDED_PART.test(file.name)) return;
    checkTableLimit('bytes when unpacked', unpacked + (file.originalSize ?? 0), subject);
    const chunks: Uint8Array[] = [];
    unfinished++;
    file.ondata = (error, chunk, final): void => {
      if (error) throw error;
      checkTableLimit('bytes when unpacked', (unpacked += chunk.length), subject);
      chunks.push(chunk);
      if (!final) return;
      unfinished--;
      parts.push([file.name, Buffer.concat(chunks.splice(0))]);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < archive.length; start += STEP_BYTES) {
    const end = start + STEP_BYTES;
    unzip.push(archive.subarray(start, end), end >= archive.length);
  }
  if (unfinished > 0) throw new Error('it is cut short');
  return parts;
}
