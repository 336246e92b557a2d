import type { PropertyName } from '../members/names';
import { readProperty } from '../members/properties';
import { print, type PrintSite } from './print';
import type { RenderFrame } from './program';
import { type CodePlace, unwind } from './unwind';

/** A reference such as `$a.b.c`, with the text around it. */
export interface PathPrint {
  textBefore: string;
  readonly slot: number;
  readonly properties: readonly PropertyName[];
  readonly site: PrintSite;
  readonly place: CodePlace;
  textAfter: string;
}

/** Only for synchronous renders. */
export function printPaths(start: string, frame: RenderFrame, paths: readonly PathPrint[]): string {
  const { output } = frame.render;
  let out = start;
  for (const { textBefore, slot, properties, site, place, textAfter } of paths) {
    out = output.markup(out, textBefore);
    try {
      let value = frame.get(slot);
      for (const property of properties) value = readProperty(value, property);
      out = output.markup(print(out, value, frame, site) as string, textAfter);
    } catch (thrown) {
      throw unwind(thrown, out, place);
    }
  }
  return out;
}
