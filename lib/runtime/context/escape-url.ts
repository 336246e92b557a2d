/** Values in URLs. */
import { checkLength } from '../budget';

export function percentEncode(text: string): string {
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
