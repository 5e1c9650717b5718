// The server's messages name the API's options. These say the same in the words of the page.

/** A pattern must have no capturing group. */
type Words = [option: RegExp, words: string][];

/** For pages with no field for the option. A form's own words come before these. */
const PLAIN: Words = [
  [/ \((?:--[\w -]+|(?:rules|cranes)\.\w+|[a-z]+[A-Z]\w*|maxTiers - 1 in a bay)\)/, ''],
  [/maxTiers - 1 slots/, 'some slots'],
  [/maxTiers/, 'the height limit'],
  [/that are not in closedStacks/, 'that are not closed'],
  [/hazardClass/, 'hazard class'],
  [/lengthFt/, 'length'],
  [/reeferStacks/, 'The list of stacks with plugs'],
  [/With partial(?: \(--partial\))?,/, 'With a partial plan,'],
  [/With relocateWithin "block"[^.]*/, 'It may help to let blockers go to other bays'],
  [/ (?:GET|POST) \/v1\/\S+ (?:lists them|plans the rest)\./, ''],
  [/POST \/v1\/bays\/import stores [^.]*/, 'Import an export first'],
  [/PUT \/v1\/bays\/\{bay\} corrects/, 'An import corrects'],
  [/to\.bay is/, 'The bay is'],
  [/(?<=^|\. )containers lists/, 'The list has'],
  [/(?<=^|\. )containers(?:\[\d+\])+/, 'A listed container'],
  [/(?<=^|\. )blocks names/, 'The chosen block is'],
];

const FILE_FIELDS: Words = [
  [/(?<=[Ss]et )stacks/, '“Stacks per bay”'],
  [/maxTiers(?! - 1|\))/, '“Height limit”'],
  [/bayNumbering/, '“Bay numbering”'],
  [/(?:logOptions\.)?dateOrder/, '“Order of dates”'],
  [/the sheet option|logOptions\.sheet/, '“Sheet”'],
];

const IMPORT_FIELDS: Words = [
  [/stackNames/, '“Stack names”'],
  [/tierNames/, '“Tier names”'],
  [/positionFormat/, '“Position format”'],
  [/the encoding option/, '“Alphabet, if not Unicode”'],
  [/leave it unread with an empty title in the columns option/, 'choose “Not used” above it'],
  [
    /If it is an hour, say "dueTime=.*" in the columns option, or if it ranks, "due=.*"/,
    'If it is an hour or a rank, say so with the lists above the columns',
  ],
  [/the columns option(?:, as in "\w+=[^"]*")?/, 'the lists above the columns'],
  [/(?<=^|\. )columns names/, 'The chosen columns include'],
  [/emptyMissing=true/, '“Empty the bays that the file leaves out”'],
];

const YARD_FIELDS: Words = [
  // A retrieval is partial unless the user has just said otherwise.
  [/ With partial(?: \(--partial\))?, the rest is planned\./, ''],
  [/With relocateWithin "block"[^.]*/, 'It may help to tick “Blockers may go to other bays”'],
  [/, or try the unrestricted variant/, ', or make room'],
  [/container\.id|(?<=^|\. )container(?= is)/, 'The container’s number'],
  [/container\.hazardClass/, '“Hazard class”'],
  [/container\.weightKg/, '“Weight in kg”'],
  [/container\.lengthFt/, '“Length”'],
  [/container\.due/, 'The due'],
  [/cranes\.count/, '“Cranes per block”'],
  [/budgetSeconds(?= is)/, 'The time for each crane, in seconds,'],
  [/give budgetSeconds/, 'give “Minutes for each crane”'],
];

const SIMULATION_FIELDS: Words = [
  [/the columns option|logOptions\.columns|(?<=^|\. )columns(?= names| is)/, '“Column titles”'],
  [/name (?:that|the code page) with the encoding option/, 'save the file as UTF-8'],
  [/, or set the encoding option/, ''],
  [/warmUpDays/, '“Warm-up days”'],
  [/meanStayDays/, '“Mean stay in days”'],
  [/wrongDues/, 'The share of wrong dues'],
  [/missingDues/, 'The share of missing dues'],
  [/idleHours/, '“Idle hours a night”'],
  [/(?<=^|\. )seeds(?= is)/, '“Runs of each policy”'],
  [/(?<=^|\. )stacks(?= is)/, '“Stacks per bay”'],
];

function rewording(...lists: Words[]): (message: string) => string {
  const all = [...lists.flat(), ...PLAIN];
  // Text in quotes is the user's own, so it is matched whole and kept.
  const quoteOrOption = new RegExp(
    ['"[^"]*"', ...all.map(([{ source }]) => `(${source})`)].join('|'),
    'g',
  );
  return (message) =>
    message.replace(quoteOrOption, (text: string, ...groups: unknown[]) => {
      return all.find((_, index) => groups[index] !== undefined)?.[1] ?? text;
    });
}

/** For a plan, and a crane's list. */
export const inPlainWords = rewording();
export const inImportWords = rewording(FILE_FIELDS, IMPORT_FIELDS);
/** For the forms beside the stored yard. */
export const inYardWords = rewording(YARD_FIELDS);
export const inSimulationWords = rewording(FILE_FIELDS, SIMULATION_FIELDS);
