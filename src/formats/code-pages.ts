import { decode, encodingExists } from 'iconv-lite';

// Node's own TextDecoder lacks the Korean syllables that CP949 adds, and the DOS code pages.

/** What Windows saves text in, from country to country. */
export const WINDOWS_CODE_PAGES = [
  'windows-1252',
  'windows-1254',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-1258',
  'windows-874',
  'gb18030',
  'big5',
  'cp949',
  'shift_jis',
];

/** What older systems write: DOS, Unix and the like. */
export const OTHER_CODE_PAGES = [
  'cp850',
  'cp852',
  'cp857',
  'cp866',
  'koi8-r',
  'iso-8859-2',
  'iso-8859-5',
  'euc-jp',
];

export function isEncoding(name: string): boolean {
  return encodingExists(name) && !/^(base64|hex)$/i.test(name);
}

/** Bytes that the encoding does not have become U+FFFD. */
export function decodeBytes(content: Uint8Array, encoding: string): string {
  return decode(Buffer.from(content.buffer, content.byteOffset, content.length), encoding);
}
