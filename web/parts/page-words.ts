/** The server's messages name its options. These are the fields that set them in the stored yard's forms. */
const PAGE_WORDS: [option: RegExp, words: string][] = [
  [/ \((?:--[\w -]+|untrustedStacks)\)/, ''],
  [/(?<=[Ss]et )stacks/, '“Stacks per bay”'],
  [/maxTiers/, '“Height limit”'],
  [/bayNumbering/, '“Bay numbering”'],
  [/dateOrder/, '“Order of dates”'],
  [/stackNames/, '“Stack names”'],
  [/tierNames/, '“Tier names”'],
  [/positionFormat/, '“Position format”'],
  [/the encoding option/, '“Alphabet, if not Unicode”'],
  [/the columns option(?:, as in "\w+=[^"]*")?/, 'the lists above the columns'],
  [/emptyMissing=true/, '“Empty the bays that the file leaves out”'],
  // A retrieval is partial unless the user has just said otherwise.
  [/ With partial(?: \(--partial\))?, the rest is planned\./, ''],
  [/relocateWithin "block"/, '“Blockers may go to other bays”'],
];

/** Text in quotes is the user's own, so it is matched whole and kept. */
const QUOTE_OR_OPTION = new RegExp(
  ['"[^"]*"', ...PAGE_WORDS.map(([{ source }]) => `(${source})`)].join('|'),
  'g',
);

export function inPageWords(message: string): string {
  return message.replace(QUOTE_OR_OPTION, (text: string, ...groups: unknown[]) => {
    return PAGE_WORDS.find((_, index) => groups[index] !== undefined)?.[1] ?? text;
  });
}
