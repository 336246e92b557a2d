/** `$text`: ResourceTool. A bundle's text is the author's markup, and what is inserted into it is data. */
import { basename } from 'node:path';
import { LRUCache } from 'lru-cache';
import { type Messages, readBundle } from '../loader/bundles';
import { ambient } from '../runtime/ambient';
import { JavaLocale, locale } from '../runtime/java/locale';
import { type Methods, overloadsOn, rest, string, text } from '../runtime/java/overloads';
import { authored, isText, type Text } from '../runtime/text/markup';
import { newList } from '../runtime/values/lists';
import { andThen } from '../runtime/waiting/coroutine';
import type { MaybePending } from '../runtime/waiting/pending';
import { asMessage } from './results';
import { formatMessage } from './message-format';
import { NumberFormats } from './number-formats';
import type { Calendar } from './time/calendar';
import { spreadLoneList, Tool } from './tool';

/** What a chain such as `$text.cart.total.insert(3)` has gathered so far. It is looked up only when it is used. */
interface MessageKey {
  readonly allBundles: readonly string[];
  readonly bundles: readonly string[];
  readonly calendar: Calendar;
  readonly name: string | undefined;
  readonly values: readonly unknown[];
}

const loadedBundles = new LRUCache<string, Messages[]>({ max: 500 });

function messagesOf({ bundles, calendar }: MessageKey): Messages[] {
  const { isDevelopment, serial } = ambient();
  const id = `${calendar.locale}\0${bundles.join('\0')}`;
  const known = isDevelopment ? undefined : loadedBundles.get(id);
  const messages =
    known ?? bundles.flatMap((base) => readBundle(base, calendar.locale, isDevelopment ? serial : undefined));
  if (!known) loadedBundles.set(id, messages);
  return messages;
}

function patternOf(key: MessageKey): string | undefined {
  const { name = '' } = key;
  return messagesOf(key)
    .find((messages) => messages.has(name))
    ?.get(name);
}

function render(key: MessageKey): MaybePending<Text> {
  const { name, calendar, values } = key;
  if (name === undefined) return '';
  const pattern = patternOf(key);
  if (pattern !== undefined) {
    const args = values.map((value) => (isText(value) ? asMessage(value, true) : value));
    return formatMessage({ calendar, numbers: NumberFormats.of(calendar.locale) }, pattern, args, (part) =>
      authored(part),
    );
  }
  if (ambient().isDevelopment) ambient().warn(`$text has no message "${name}" for ${calendar.locale}`);
  return `???${name}???`;
}

function keysUnder(key: MessageKey): unknown[] {
  const prefix = key.name === undefined ? '' : `${key.name}.`;
  const names = new Set(messagesOf(key).flatMap((messages) => [...messages.keys()]));
  return newList([...names].filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length)));
}

/** Chooses only among the application's `bundles`, so that a template cannot use this to read other files. */
function bundlesNamed({ allBundles }: MessageKey, name: string): string[] {
  return allBundles.filter((base) => basename(base) === name || base.replace(/[\\/]/g, '.').endsWith(`.${name}`));
}

const toolFor = (key: MessageKey): Tool<MessageKey> => new Tool(key, keyMethods, () => andThen(render(key), asMessage));
const on = overloadsOn<MessageKey>();

const shared: Methods<MessageKey> = {
  get: on([text], (key, name) =>
    name === null ? toolFor(key) : toolFor({ ...key, name: key.name === undefined ? name : `${key.name}.${name}` }),
  ),
  insert: on([rest], (key, values) =>
    andThen(spreadLoneList(values), (more) => toolFor({ ...key, values: [...key.values, ...more] })),
  ),
  locale: on([locale], (key, tag) => toolFor({ ...key, calendar: key.calendar.in(tag) })),
  bundle: on([string], (key, name) => toolFor({ ...key, bundles: bundlesNamed(key, name) })),
  getKeys: on([], keysUnder),
};

const keyMethods: Methods<MessageKey> = {
  ...shared,
  getExists: on([], (key) => patternOf(key) !== undefined),
  getRaw: on([], (key) => {
    const pattern = patternOf(key);
    return pattern === undefined ? null : asMessage(authored(pattern));
  }),
};

const methods: Methods<MessageKey> = {
  ...shared,
  getLocale: on([], ({ calendar }) => new JavaLocale(calendar.locale)),
};

/** `bundles` are absolute paths without the locale and `.properties`. */
export function textTool(bundles: readonly string[], calendar: Calendar): Tool<MessageKey> {
  return new Tool<MessageKey>(
    { allBundles: bundles, bundles, calendar, name: undefined, values: [] },
    methods,
    () => 'ResourceTool',
  );
}
