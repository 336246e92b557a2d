/** Readable values that suit a name. `turn` tells the items of a list apart. */

const pick = <T>(turn: number, ...values: T[]): T => values[turn % values.length] as T;

export function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_.-]+/g, ' ')
    .trim()
    .toLowerCase();
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const sampleDate = (turn: number): string =>
  new Date(Date.UTC(2025, 2, 9 + 4 * turn, 14, 30)).toISOString().replace('.000', '');

/** The preview serves a grey picture there. */
export const PLACEHOLDER = '/placeholder.svg';
const PERSON = /\b(?:user|author|customer|person|people|owner|member|employee|contact|account|assignee|reporter)s?\b/;

/** Matched against the owner's words and then the name's. The first that fits counts. */
const SAMPLES: readonly (readonly [RegExp, (turn: number) => string | number])[] = [
  [/\be ?mail(?: address)?$/, (turn) => `reader${turn + 1}@example.com`],
  [/\b(?:context path|base url|base path|base|ctx|root path)$/, () => ''],
  [/\b(?:image|img|avatar|photo|logo|thumbnail|picture|src)(?: url| path)?$/, () => PLACEHOLDER],
  [/\b(?:url|href|link|uri|action|website)$/, (turn) => `#link-${turn + 1}`],
  [/\b(?:date|time|created|updated|modified|published|timestamp|\w+ed (?:at|on))$/, sampleDate],
  [/\b(?:price|total|amount|cost|balance|sum|subtotal|tax)$/, (turn) => pick(turn, 19.95, 7.5, 124.25)],
  [/\byear$/, () => 2025],
  [/\b(?:id|index|page|rank|no|number)$/, (turn) => turn + 1],
  [/\b(?:count|quantity|qty|size|stock|age|pages|length|width|height|score)$/, (turn) => pick(turn, 12, 3, 27)],
  [/\b(?:phone|tel|mobile)$/, (turn) => `+1 555 010${turn}`],
  [/\bcolou?r$/, (turn) => pick(turn, 'teal', 'tomato', 'slateblue')],
  [/\b(?:lang|language|locale)$/, () => 'en'],
  [/\b(?:city|town)$/, (turn) => pick(turn, 'Lisbon', 'Oslo', 'Kyoto')],
  [/\bcountry$/, (turn) => pick(turn, 'Portugal', 'Norway', 'Japan')],
  [/\b(?:street|address)$/, (turn) => `${12 + turn} Harbour Street`],
  [/\b(?:status|state)$/, (turn) => pick(turn, 'active', 'pending', 'closed')],
  [/\b(?:class|css|slug|key|code|type|style)$/, (turn) => `sample-${turn + 1}`],
  [/\bfirst name$/, (turn) => pick(turn, 'Ada', 'Alan', 'Grace')],
  [/\b(?:last name|surname)$/, (turn) => pick(turn, 'Lovelace', 'Turing', 'Hopper')],
  [
    new RegExp(`${PERSON.source}(?: (?:full |display )?name)?$|\\b(?:full ?name|username)$`),
    (turn) => pick(turn, 'Ada Lovelace', 'Alan Turing', 'Grace Hopper'),
  ],
  [
    /\b(?:description|summary|body|content|text|comment|message|notes?|bio)$/,
    () => 'A few words of sample text, to show how this part of the page looks.',
  ],
];

/** `turn` is undefined outside any list. */
export function sampleFor(owner: string, name: string, turn: number | undefined): string | number {
  const [ownerWords, words] = [wordsOf(owner), wordsOf(name)];
  const sample = SAMPLES.find(([pattern]) => pattern.test(`${ownerWords} ${words}`))?.[1];
  if (sample) return sample(turn ?? 0);
  const label = /^(?:name|title|label|value)$/.test(words) && ownerWords ? `${ownerWords} ${words}` : words;
  return capitalized(turn === undefined ? label : `${label} ${turn + 1}`);
}

export const singularOf = (name: string): string => name.replace(/(?:List|s)$/, '').replace(/ie$/, 'y') || name;

/** A page is most worth seeing with its features on and its errors off. */
export const sampleFlag = (name: string, turn = 0): boolean =>
  /\b(?:errors?|hidden|hide|disabled|empty|failed|deleted|anonymous|no)\b/.test(wordsOf(name)) ? false : turn % 2 === 0;
