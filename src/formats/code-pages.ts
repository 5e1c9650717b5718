import { encodingExists } from 'iconv-lite';

export function isEncoding(name: string): boolean {
  return encodingExists(name) && !/^(base64|hex)$/i.test(name);
}
