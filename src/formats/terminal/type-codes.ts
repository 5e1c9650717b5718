/** What a size and type code says. A field is undefined if the code does not tell. */
export interface ContainerType {
  lengthFt?: number;
  reefer?: boolean;
  /** Set if it is taken as ISO's high 40-footer, but could be the trade's 45-footer. */
  mayBe45?: boolean;
}

/** By the first character of an ISO 6346 code. The 9 is from the codes before 1995. */
const ISO_LENGTHS_FT: Partial<Record<string, number>> = {
  1: 10,
  2: 20,
  3: 30,
  4: 40,
  9: 45,
  B: 24,
  G: 41,
  H: 43,
  L: 45,
  M: 48,
  N: 49,
  P: 53,
};

/** The size, and then the type in letters or, as before 1995, in two digits. */
const ISO_CODE = /^([1-4][\dC-FLMNP]|9[2-6]|[BGHLMNP][02-6C-FLMNP])([A-Z][A-Z\d]|\d\d)$/;
const ISO_TYPE = /^([GVBSRHUPTAKNW][A-Z\d]|\d\d)$/;
/** The second half of a code whose size has a column of its own. */
const ISO_TYPE_ALONE = /^[GVBRUPT]\d$/;
const ISO_REEFER = /^(R.|HR|3\d)$/;
const ISO_GROUP = /^(GP|VH|BU|BK|SN|RE|RT|RS|HR|HI|UT|PL|PF|PC|PS|TN|TD|TG|AS)$/;

const REEFER_WORDS = 'REEFER|REFRIGERATED|REEF|REF|R[FHQETSC]|R|冷[藏冻凍]箱?';
const OTHER_WORDS =
  'HIGHCUBE|HICUBE|HIGH|STANDARD|STD|DRY|VAN|GENERAL|PURPOSE|OPENTOP|HARDTOP|FLATRACK|FLAT|PLATFORM|' +
  'TANK|BULK|PALLETWIDE|NOR|GOH|GP|D[CVRY]|H[CQTD]|S[TD]|O[TSHQ]|UT|F[RLCQB]|P[FLCW]|T[KNDG]|B[UK]|V[HT]|[DH]|' +
  '[普高干]箱?';
const NO_REEFER = new RegExp(`^(?:${OTHER_WORDS})+$`);
const ALL_WORDS = new RegExp(`^(?:${OTHER_WORDS}|${REEFER_WORDS})+$`);
/** Words can be split in many ways, so a longer text would be slow to match. */
const MOST_LETTERS = 24;

/** A length in feet among letters, as in "40HC", "GP20" or "40' Dry 9'6". */
const TRADE_NAME =
  /^(\p{L}*)(10|20|30|40|45|48|53)(?:FT|FEET|FOOT|英?尺|呎)?(?:(\p{L}+)(?:86|96)?)?$/u;
/** Some lines write D2 for a dry 20 and R5 for a high 40 ft reefer. */
const SHORT_NAME = /^([DROFT])([2457])$/;

/** Reads an ISO 6346 code, of today or from before 1995, or a name of the trade. */
export function readTypeCode(text: string): ContainerType {
  // A column of numbers may be saved with decimals, as in "4532.0".
  const upper = text.toUpperCase().replace(/^(\d+)[.,]0+$/, '$1');
  // Without its point, a length of 12.19 m would be the code of a 10-footer.
  if (/^\d+\.\d+$/.test(upper)) return {};
  const code = upper.replace(/[\s'’′"”`/_.-]/g, '');
  const short = SHORT_NAME.exec(code);
  if (short) return { lengthFt: { 2: 20, 7: 45 }[short[2]] ?? 40, reefer: short[1] === 'R' };

  const trade = TRADE_NAME.exec(code);
  const words = trade ? trade[1] + (trade.at(3) ?? '') : code;
  // Without a sign for feet, the 45 of "45GP" is ISO's size code for a high 40-footer.
  const isIso45 = /^45(?!H[CQ]|PW|FT)[A-Z]{2}$/.test(code) && !/45 ?['’′`]/.test(upper);
  const reefer = reeferIn(words);
  if (trade && !isIso45 && (reefer !== undefined || words === ''))
    return { lengthFt: Number(trade[2]), reefer };

  const type = ISO_CODE.exec(code)?.[2];
  if (type !== undefined && ISO_TYPE.test(type) && (!trade || /^[1-4]/.test(code))) {
    return {
      lengthFt: ISO_LENGTHS_FT[code[0]],
      reefer: ISO_REEFER.test(type),
      mayBe45: isIso45 && reefer !== undefined && !ISO_GROUP.test(type),
    };
  }
  if (isIso45) return { lengthFt: 40, reefer, mayBe45: true };
  if (trade) return { lengthFt: Number(trade[2]) };
  return type !== undefined && /^\d/.test(code)
    ? { lengthFt: ISO_LENGTHS_FT[code[0]] }
    : { reefer };
}

/** Undefined unless the letters are all known words. NOR is a reefer that is switched off. */
function reeferIn(letters: string): boolean | undefined {
  if (ISO_TYPE_ALONE.test(letters)) return letters.startsWith('R');
  if (letters.length > MOST_LETTERS || !ALL_WORDS.test(letters)) return undefined;
  return !NO_REEFER.test(letters) && !letters.includes('NOR');
}
