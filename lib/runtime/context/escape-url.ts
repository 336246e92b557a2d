/** Values in URLs. */
import { checkLength } from '../budget';
import { TextBuilder } from '../text/text-builder';

export function percentEncode(text: string): string {
  checkLength(text.length * 3);
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

/** Makes a function that percent-encodes all but the characters that are `kept`. */
function encoder(kept: RegExp, space = '%20'): (text: string) => string {
  const ascii = Array.from({ length: 0x80 }, (_, code) => {
    const char = String.fromCharCode(code);
    return char === ' ' ? space : kept.test(char) ? undefined : percentEncode(char);
  });
  return (text) => {
    const encoded = new TextBuilder();
    let copied = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const escape = code < 0x80 ? ascii[code] : '';
      if (escape === undefined) continue;
      const start = at;
      // The two halves of a surrogate pair have to be encoded together.
      while (code >= 0x80 && text.charCodeAt(at + 1) >= 0x80) at++;
      encoded.append(text.slice(copied, start) + (escape || percentEncode(text.slice(start, at + 1))));
      copied = at + 1;
    }
    return copied === 0 ? text : encoded.toString() + text.slice(copied);
  };
}

const encodeNonUrl = encoder(/[\w.~:/?#[\]@!$&'()*+,;=%-]/);

/** Encodes only what cannot stand in a URL, so a whole URL or path keeps its meaning. */
export function normalizeUrl(text: string): string {
  return encodeNonUrl(text.includes('%') ? text.replace(/%(?![\da-f]{2})/gi, percentEncode) : text);
}

/** As Java's URLEncoder and a browser's form do. */
export const formEncode = encoder(/[\w*.-]/, '+');

/** For where nothing reads a `+` as a space. */
export const componentEncode = encoder(/[\w*.-]/);

export function withoutPlus(formEncoded: string): string {
  return formEncoded.replaceAll('+', '%20');
}

/**
 * After the author's host, a value such as `.evil.example` or `@evil.example` would change it, so it becomes a path.
 */
export function afterHost(url: string): string {
  return /^(?::\d+)?(?:[/?#]|$)/.test(url) ? url : `/${url}`;
}

/** An `@` would turn the author's host into a user name, and what follows into the host. */
export function withinPort(url: string): string {
  return url.replace(/^[^/?#]*/, (port) => port.replaceAll('@', '%40'));
}

export const ENDS_HOST = /[/?#@]/;

/** A part of a host that the author's text completes, as in `//${name}.example.com`. */
export function withinHost(url: string): string {
  return url.replace(new RegExp(ENDS_HOST, 'g'), percentEncode);
}
