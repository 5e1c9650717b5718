const CELL = String.raw`<((?:\w{1,20}:)?)c\s`;
const EMPTY_CELL = new RegExp(String.raw`${CELL}[^<>]*\/>`, 'g');
const EMPTY_ROW = /<((?:\w{1,20}:)?)row\s[^<>]*(?:\/>|><\/\1row>)/g;
const ERROR_TYPE = new RegExp(String.raw`(${CELL}[^<>]*?\bt=["'])e(?=["'])`, 'g');
const UNCOMPUTED_FORMULA =
  /<c (r="\w{1,12}")(?![^<>]*t="str")[^<>]*><f(?:\s[^<>]*)?>(?:[^<]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** Rewrites what the parser would take for an empty cell, and drops what only has a style. */
export function mendPart(xml: string): string {
  if (!xml.includes('sheetData')) return xml;
  return xml
    .replace(EMPTY_CELL, '')
    .replace(EMPTY_ROW, '')
    .replace(ERROR_TYPE, '$1str')
    .replace(UNCOMPUTED_FORMULA, '<c $1 t="str"><v>#UNCOMPUTED!</v></c>');
}
