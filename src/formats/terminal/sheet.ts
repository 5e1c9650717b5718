import type { Header } from './header';

/** A table as a file holds it. */
export interface Sheet {
  header: Header;
  /** The rows under the header, with the empty ones. */
  rows: string[][];
  /** True if the bytes were not Unicode, so that only their ASCII characters are certain. */
  codePageGuessed: boolean;
}
