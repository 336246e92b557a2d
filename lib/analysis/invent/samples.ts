/** Readable values that suit a name. `index` tells the items of a list apart. */

const pick = <T>(index: number, ...values: T[]): T => values[index % values.length] as T;

export function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_.-]+/g, ' ')
    .trim()
    .toLowerCase();
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `Cart empty` for `cart.empty` or `cartEmpty`. */
export const labelFor = (name: string): string => capitalized(wordsOf(name));

export const sampleDate = (index: number): string =>
  new Date(Date.UTC(2025, 2, 9 + 4 * index, 14, 30)).toISOString().replace('.000', '');

export const DATE_PATTERN = 'yyyy-MM-dd';

/** The URL of every sample image. The preview server answers it with a grey picture. */
export const PLACEHOLDER = '/placeholder.svg';
const PERSON = /\b(?:user|author|customer|person|people|owner|member|employee|contact|account|assignee|reporter)s?\b/;

/** Matched against the owner and the name as words, such as "user first name". The first match counts. */
const SAMPLES: readonly (readonly [RegExp, (index: number) => string | number])[] = [
  [/\be ?mail(?: address)?$/, (index) => `reader${index + 1}@example.com`],
  [/\b(?:(?:context|ctx|base|root|web|app|static|servlet) ?(?:path|url|root)|base|ctx)$/, () => ''],
  [/\b(?:text|lang) dir(?:ection)?$/, () => 'ltr'],
  [/\b(?:charset|encoding)$/, () => 'UTF-8'],
  [/\b(?:date|time) (?:format|pattern)$/, () => DATE_PATTERN],
  [/\btime ?zone(?: id)?$/, () => 'UTC'],
  [/\bversion$/, () => '1.0'],
  [/\b(?:image|img|avatar|photo|logo|thumbnail|picture|src)(?: url| path)?$/, () => PLACEHOLDER],
  [/\b(?:url|href|link|uri|action|website)$/, (index) => `#link-${index + 1}`],
  [/\b(?:date|time|created|updated|modified|published|timestamp|\w+ed (?:at|on))$/, sampleDate],
  [/\b(?:price|total|amount|cost|balance|sum|subtotal|tax)$/, (index) => pick(index, 19.95, 7.5, 124.25)],
  [/\byear$/, () => 2025],
  [/\b(?:id|index|page|rank|no|number)$/, (index) => index + 1],
  [/\b(?:count|quantity|qty|size|stock|age|pages|length|width|height|score)$/, (index) => pick(index, 12, 3, 27)],
  [/\b(?:phone|tel|mobile)$/, (index) => `+1 555 010${index}`],
  [/\bcolou?r$/, (index) => pick(index, 'teal', 'tomato', 'slateblue')],
  [/\b(?:lang|language|locale)$/, () => 'en'],
  [/\b(?:city|town)$/, (index) => pick(index, 'Lisbon', 'Oslo', 'Kyoto')],
  [/\bcountry$/, (index) => pick(index, 'Portugal', 'Norway', 'Japan')],
  [/\b(?:street|address)$/, (index) => `${12 + index} Harbour Street`],
  [/\b(?:status|state)$/, (index) => pick(index, 'active', 'pending', 'closed')],
  [/\b(?:class|css|slug|key|code|type|style)$/, (index) => `sample-${index + 1}`],
  [/\bfirst name$/, (index) => pick(index, 'Ada', 'Alan', 'Grace')],
  [/\b(?:last name|surname)$/, (index) => pick(index, 'Lovelace', 'Turing', 'Hopper')],
  [
    new RegExp(`${PERSON.source}(?: (?:full |display )?name)?$|\\b(?:full ?name|username)$`),
    (index) => pick(index, 'Ada Lovelace', 'Alan Turing', 'Grace Hopper'),
  ],
  [
    /\b(?:description|summary|body|content|text|comment|message|notes?|bio)$/,
    () => 'A few words of sample text, to show how this part of the page looks.',
  ],
];

/** `index` is undefined outside any list. */
export function sampleFor(owner: string, name: string, index: number | undefined): string | number {
  const [ownerWords, words] = [wordsOf(owner), wordsOf(name)];
  const sample = SAMPLES.find(([pattern]) => pattern.test(`${ownerWords} ${words}`))?.[1];
  if (sample) return sample(index ?? 0);
  const label = /^(?:name|title|label|value)$/.test(words) && ownerWords ? `${ownerWords} ${words}` : words;
  return capitalized(index === undefined ? label : `${label} ${index + 1}`);
}

export const singularOf = (name: string): string => name.replace(/(?:List|s)$/, '').replace(/ie$/, 'y') || name;

export const isFlagName = (name: string): boolean =>
  /^(?:is|has|can|show|use|allow)\b|\b(?:enabled|disabled)$/.test(wordsOf(name));

export const isErrorName = (name: string): boolean =>
  /\b(?:err|errors?|exception|failure)(?: (?:msg|message|text|info|list)s?)?$/.test(wordsOf(name));

const UNUSUAL =
  /(?<!\b(?:not|non) )\b(?:errors?|hidden|hide|disabled|empty|blank|null|failed|deleted|anonymous|no|redirect|rtl)\b/;

/** The value of an invented flag: false for names like `hidden` or `error`, and for every second item of a list. */
export const sampleFlag = (name: string, index = 0): boolean => !UNUSUAL.test(wordsOf(name)) && index % 2 === 0;

/** The end of a value's path, which decides its sample. `orders[1].total` has the owner `order` and the index 1. */
export interface ModelPath {
  readonly owner: string;
  readonly name: string;
  readonly index: number | undefined;
  /** How many lists it is in. */
  readonly depth: number;
  /** The text that the value prints as, if it is the result of a call and `textOfCall` has chosen one. */
  readonly text?: string | undefined;
}

export const ROOT: ModelPath = { owner: '', name: '', index: undefined, depth: 0 };

export const inside = (path: ModelPath, name: string): ModelPath => ({
  ...path,
  owner: path.name,
  name,
  text: undefined,
});

export function itemAt({ owner, name, depth }: ModelPath, index: number): ModelPath {
  return { owner, name: singularOf(name), index, depth: depth + 1 };
}
