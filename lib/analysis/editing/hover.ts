import type { Span } from '../checks/check';
import { suppliedMacros } from '../checks/macro-calls';
import { bindingsOf } from './bindings';
import { asJson, describeBinding, describeMacro, describeMessages, type Paragraph, shortened } from './describe';
import { directivesOf, synopsisOf } from './directives';
import { definitionsOf, macrosIn } from './macros';
import { type Mention, mentionAt } from './mentions';
import { keyAt, messagesIn } from './messages';
import type { DraftFile } from './project';
import { Sampler } from './samples';

export interface Hover extends Span {
  readonly paragraphs: readonly Paragraph[];
}

/** Of the macros or the assignments that a name may mean. */
const MAX_SHOWN = 3;

export function hoverAt(file: DraftFile, cursor: number): Hover | undefined {
  const key = keyAt(file, cursor);
  const mention = key ? undefined : mentionAt(file, cursor);
  const paragraphs = key ? describeMessages(messagesIn(key.bundles)(key.key)) : mention ? describe(file, mention) : [];
  const span = key ?? mention;
  return span && paragraphs.length > 0 ? { offset: span.offset, end: span.end, paragraphs } : undefined;
}

function describe(file: DraftFile, mention: Mention): Paragraph[] {
  switch (mention.kind) {
    case 'directive':
      return describeDirective(file, mention.name);
    case 'macro-definition':
      return macrosIn(file, mention.name).slice(0, MAX_SHOWN).flatMap(describeMacro);
    case 'reference':
      return describeReference(file, mention);
    case 'file':
      return [];
  }
}

function describeDirective(file: DraftFile, name: string): Paragraph[] {
  const { snapshot } = file.checker;
  const help = directivesOf(snapshot).get(name);
  if (help) return [{ text: synopsisOf(name, help.rest), language: 'velocity' }, { text: help.summary }];
  const macros = definitionsOf(name, file);
  const parameters = macros.length === 0 && suppliedMacros(snapshot).get(name)?.parameters;
  if (!parameters) return macros.slice(0, MAX_SHOWN).flatMap(describeMacro);
  return [{ text: `#${name}($${parameters.join(' $')})`, language: 'velocity' }, { text: "One of Spring's macros." }];
}

function describeReference(file: DraftFile, { reference, step }: Extract<Mention, { kind: 'reference' }>): Paragraph[] {
  const bindings = step === 0 ? bindingsOf(reference.name, file, reference.offset).slice(0, MAX_SHOWN) : [];
  const origins: Paragraph[] =
    bindings.length > 0 ? [{ text: bindings.map(describeBinding).join('\n'), language: 'velocity' }] : [];
  const sample = new Sampler(file).ofReference(reference, step).find(({ from }) => from === 'mock');
  if (!sample) return origins;
  return [...origins, { text: 'From the mock data:' }, { text: shortened(asJson(sample.value, 2)), language: 'json' }];
}
