import { WINDOWS_CODE_PAGES } from '../code-pages';
import { decodeAnyText, type DecodedText, decodeAs } from '../decode-text';
import { findTextHeader, HEAD_LENGTH } from './delimited-text';
import { type HeaderFinder, strengthOf } from './header';

/** UTF-16 without its mark shows only by its titles, if the first of them is not ASCII. */
const CANDIDATES = [...WINDOWS_CODE_PAGES, 'UTF-16LE'];

/** An export's text. If it is not Unicode, `encoding` or else its titles tell the code page. */
export function decodeExport(
  content: Uint8Array | string,
  finder: HeaderFinder,
  encoding: string | undefined,
): DecodedText {
  const decoded = decodeAnyText(content);
  if (typeof content === 'string' || !decoded.codePageGuessed) return decoded;
  // A mark says that the file is Unicode, though a byte of it is wrong.
  if (decoded.encoding.startsWith('UTF')) return decoded;
  if (encoding !== undefined) return decodeAs(content, encoding);

  const titles = findTextHeader(decoded.text, finder)?.header.titles;
  if (titles && !/\P{ASCII}/u.test(titles.join(''))) return decoded;
  const head = content.subarray(0, HEAD_LENGTH);
  const strengths = CANDIDATES.map((candidate) =>
    strengthOf(findTextHeader(decodeAs(head, candidate).text, finder)?.header),
  );
  const strongest = Math.max(...strengths);
  if (strongest === 0) return decoded;
  const [first, ...rivals] = CANDIDATES.filter((_, index) => strengths[index] === strongest);
  const chosen = decodeAs(content, first);
  const isDisputed = rivals.some((rival) => decodeAs(content, rival).text !== chosen.text);
  return isDisputed ? { ...chosen, codePageGuessed: true } : chosen;
}

/** Enough of a file's beginning to tell its format by. */
export function headOf(content: Uint8Array | string): string {
  const head =
    typeof content === 'string' ? content.slice(0, HEAD_LENGTH) : content.subarray(0, HEAD_LENGTH);
  return decodeAnyText(head, { cut: true }).text;
}
