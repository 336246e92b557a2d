/** Values in URLs. */
import { checkLength } from '../budget';

export function percentEncode(text: string): string {
  if (text === ' ') return '%20';
  checkLength(text.length * 3);
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

/** Encodes only what cannot stand in a URL, so a whole URL or path keeps its meaning. */
export function normalizeUrl(text: string): string {
  return text.replace(/[^\w.~:/?#[\]@!$&'()*+,;=%-]+|%(?![\da-f]{2})/gi, percentEncode);
}

/** As Java's URLEncoder and a browser's form do. */
export function formEncode(text: string): string {
  checkLength(text.length * 3);
  return new URLSearchParams({ '': text }).toString().slice(1);
}

/** For where nothing reads a `+` as a space. */
export function componentEncode(text: string): string {
  return withoutPlus(formEncode(text));
}

export function withoutPlus(formEncoded: string): string {
  return formEncoded.replaceAll('+', '%20');
}

/** What follows the author's host, and may not make it another: `.evil.example`, `@evil.example`. */
export function afterHost(url: string): string {
  return /^(?::\d+)?(?:[/?#]|$)/.test(url) ? url : `/${url}`;
}

/** An `@` would make the author's host the name of a user. */
export function withinPort(url: string): string {
  return url.replace(/^[^/?#]*/, (port) => port.replaceAll('@', '%40'));
}

export const ENDS_HOST = /[/?#@]/;

/** A part of a host that the author's text completes, as in `//${name}.example.com`. */
export function withinHost(url: string): string {
  return url.replace(new RegExp(ENDS_HOST, 'g'), percentEncode);
}
