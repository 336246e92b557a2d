import { Fault, messageOf, type Source } from '../lib/errors';

export function parseJsonData(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch (error) {
    const reason = messageOf(error).replace(/(?:,| in JSON| after JSON) (?:at position|"|\.\.\.)[^]*/, '');
    throw new Fault('parse', `this is not valid JSON: ${reason}`, { source, offset: errorOffset(source.text) });
  }
}

/** JSON.parse does not always say where it failed, so this searches for the longest prefix that could begin JSON. */
function errorOffset(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (couldContinue(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function couldContinue(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const message = messageOf(error);
    return message.startsWith('Unexpected end') || Number(/at position (\d+)/.exec(message)?.[1]) >= start.length;
  }
}
