/** What an invented method prints, given its arguments: `$i18n.getText("cart.empty")` is "Cart empty". */
import type { Shape } from '../resolver/shape';
import { labelFor, type ModelPath } from './samples';

const MESSAGES =
  /^(?:i18n|l10n|lang|msgs?|messages?|text|texts|labels|res|resources?|translations?)(?:tool)?$|bundle$/i;
const MESSAGE_METHOD = /^(?:t|tr|_)$|text|message|msg|label|string$|translat|locali[sz]e|i18n/i;
const LINK_METHOD = /ur[il]|link|path|href|resource|asset|static|relative|absolute|action|target|forward/i;
const FILE = /^[\w./@-]+\.(?:css|m?js|png|jpe?g|gif|svg|ico|webp|woff2?|html?|do|action)(?:[?#].*)?$/i;
const ECHOING = /escape|encode|format|abbrev|trunc|trim|html|xml|sanit|clean|strip|capital|default|substring|replace/i;

/** The words of a message's key, if `owner` is named like a bundle of messages. */
export function messageFor(owner: string, key: string): string | undefined {
  return MESSAGES.test(owner) ? readable(key) : undefined;
}

const readable = (key: string): string => (/^[\w.-]+$/.test(key) ? labelFor(key) : key);

/** The text that a call prints, or undefined to use a sample for its name. `target` is the path of its object. */
export function textOfCall(target: ModelPath, result: Shape, method: string, args: unknown[]): string | undefined {
  const [first] = args;
  const isLink = result.has('link', 'image', 'resource', 'prefix');
  const file = args.find((one): one is string => typeof one === 'string' && FILE.test(one));
  if (file !== undefined) return rooted(file);
  // A link keeps its path through calls such as `.addQueryData("page", 2)`.
  if (target.text?.startsWith('/')) return target.text;
  if (typeof first === 'string' && LINK_METHOD.test(method) && (isLink || first.includes('/'))) return rooted(first);
  if (/^(?:set|add|put|remove|clear)(?![a-z])/.test(method) && !isLink) return '';
  if (typeof first !== 'string' || first === '' || result.has('resource', 'image')) return undefined;
  if (ECHOING.test(method) && !MESSAGES.test(target.name)) return result.has('code') ? undefined : first;
  return MESSAGE_METHOD.test(method) ? readable(first) : messageFor(target.name, first);
}

const rooted = (path: string): string => (/^(?:[a-z]+:|[/#?])/.test(path) ? path : `/${path}`);
