/** Java's ids and abbreviations of time zones, where Intl has none or others. */

const pairs = (list: string): ReadonlyMap<string, string> =>
  new Map(list.split(/,\s+/).map((pair) => pair.split('=') as [string, string]));

export const SHORT_IDS = pairs(`ACT=Australia/Darwin, AET=Australia/Sydney, AGT=America/Argentina/Buenos_Aires,
  ART=Africa/Cairo, AST=America/Anchorage, BET=America/Sao_Paulo, BST=Asia/Dhaka, CAT=Africa/Harare,
  CNT=America/St_Johns, CST=America/Chicago, CTT=Asia/Shanghai, EAT=Africa/Addis_Ababa, ECT=Europe/Paris,
  EST=America/Panama, HST=Pacific/Honolulu, IET=America/Indiana/Indianapolis, IST=Asia/Kolkata, JST=Asia/Tokyo,
  MIT=Pacific/Apia, MST=America/Phoenix, NET=Asia/Yerevan, NST=Pacific/Auckland, PLT=Asia/Karachi,
  PNT=America/Phoenix, PRT=America/Puerto_Rico, PST=America/Los_Angeles, SST=Pacific/Guadalcanal, VST=Asia/Ho_Chi_Minh`);

/** The abbreviations that are not simply the initials of the zone's English name. */
const ABBREVIATIONS =
  pairs(`Alaska Standard=AKST, Alaska Daylight=AKDT, Argentina Standard=ART, Bangladesh Standard=BDT,
  Brasilia Standard=BRT, Brasilia Summer=BRST, Central European Standard=CET, Chile Standard=CLT, Chile Summer=CLST,
  Colombia Standard=COT, Coordinated Universal=UTC, Eastern European Standard=EET, Hong Kong Standard=HKT, Indochina=ICT,
  Iran Standard=IRST, Irish Standard=IST, Malaysia=MYT, Moscow Standard=MSK, Pakistan Standard=PKT, Peru Standard=PET,
  Samara Standard=SAMT, Singapore Standard=SGT, Taipei Standard=CST, Venezuela=VET, West Africa Standard=WAT,
  West Africa=WAT, Western European Standard=WET, Western Indonesia=WIB`);

const HAS_INITIALS =
  /^(?:Arabian|Atlantic|Australian|British|Central (?:Africa|European|Standard|Daylight)|China|East Africa|Eastern (?:European|Standard|Daylight)|Greenwich|Gulf|Hawaii|India|Israel|Japan|Korean|Mountain|New Zealand|Newfoundland|Pacific|Philippine|South Africa|Western European) /;

/** Undefined for a zone whose abbreviation is not known. */
export function abbreviationOf(englishName: string): string | undefined {
  const initials = HAS_INITIALS.test(englishName) ? englishName.replace(/(\S)\S* ?/g, '$1') : undefined;
  return ABBREVIATIONS.get(englishName.replace(/ Time$/, '')) ?? initials;
}

/** The zones whose names are recognised when a date is parsed. If two share a name, such as CST, the first counts. */
export const NAMED_ZONES = `America/Los_Angeles America/Denver America/Chicago America/New_York America/Halifax
  America/St_Johns America/Anchorage Pacific/Honolulu Europe/Paris Europe/London Europe/Lisbon Europe/Athens Europe/Moscow
  Asia/Jerusalem Asia/Tokyo Asia/Seoul Asia/Shanghai Asia/Kolkata Asia/Hong_Kong Asia/Singapore Asia/Karachi Asia/Bangkok
  Asia/Jakarta Australia/Sydney Australia/Adelaide Australia/Perth Pacific/Auckland Africa/Johannesburg Africa/Lagos
  Africa/Nairobi Africa/Maputo America/Sao_Paulo America/Argentina/Buenos_Aires UTC`.split(/\s+/);
