/** An ISO 6346 number, as people write it. */
export const ISO_NUMBER = /\b[A-Z]{4}[ -]?\d{6}[ -]?\d\b/gi;

/** As the server matches numbers: without case, spaces and hyphens. */
export function keyOf(id: string): string {
  return id
    .normalize('NFKC')
    .replace(/[\s\p{Pd}\p{Cf}\u2212]/gu, '')
    .toUpperCase();
}

export function isIsoNumber(text: string): boolean {
  return /^[A-Z]{4}\d{7}$/.test(keyOf(text));
}

/** An ISO number, or what a slip of the hand makes of one. */
export function resemblesNumber(text: string): boolean {
  const key = keyOf(text);
  return /^\d?[A-Z]\d?[A-Z]\d?[A-Z]\w{5,10}$/.test(key) && key.replace(/\D/g, '').length >= 5;
}

/** An ISO number is spelled as an import spells it. Any other id stays as it was typed. */
export function tidied(id: string): string {
  return isIsoNumber(id) ? keyOf(id) : id.trim();
}
