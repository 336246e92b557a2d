import { CHUNK_LENGTH, TextBuilder } from './text-builder';

const SPECIAL = /[&<>"']/;

export function hasSpecials(text: string): boolean {
  return SPECIAL.test(text);
}

export function escapeHtml(text: string): string {
  return hasSpecials(text) ? escapeSpecials(text) : text;
}

/** `escapeHtml` for text in which `hasSpecials` has found something. */
export function escapeSpecials(text: string): string {
  if (text.length <= CHUNK_LENGTH) return escapeChunk(text);
  const html = new TextBuilder();
  for (let at = 0; at < text.length; at += CHUNK_LENGTH) html.append(escapeChunk(text.slice(at, at + CHUNK_LENGTH)));
  return html.toString();
}

function escapeChunk(text: string): string {
  let html = '';
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const entity = code > 0x3e ? undefined : entityFor(code);
    if (entity === undefined) continue;
    html += text.slice(copied, at) + entity;
    copied = at + 1;
  }
  return html + text.slice(copied);
}

function entityFor(code: number): string | undefined {
  switch (code) {
    case 0x22:
      return '&quot;';
    case 0x26:
      return '&amp;';
    case 0x27:
      return '&#39;';
    case 0x3c:
      return '&lt;';
    case 0x3e:
      return '&gt;';
    default:
      return undefined;
  }
}
