const KEY_NAME = 'yardplan-key';

/** Fires "refused" when the server wants a key, or another one. */
export const keyEvents = new EventTarget();

// Session storage forgets the key with the tab, since a yard's tablets are shared.
export function storedKey(): string | null {
  return sessionStorage.getItem(KEY_NAME);
}

export function storeKey(key: string | null): void {
  if (key === null) sessionStorage.removeItem(KEY_NAME);
  else sessionStorage.setItem(KEY_NAME, key);
}
