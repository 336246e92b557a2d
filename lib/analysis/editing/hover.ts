/** What an editor shows when the mouse rests on a name. */
import type { Reference, Span } from '../../syntax/ast';
import { asJson, describeMacro, describeMessages, describeOrigin, type Paragraph, shortened } from './describe';
import { directivesOf, synopsisOf } from './directives';
import { type Mention, mentionAt } from './mentions';
import { keyAt, messagesIn } from './messages';
import { macrosOf } from './navigation';
import type { OpenFile } from './project';
import { Sampler } from './samples';
import { Variables } from './variables';

interface Hover extends Span {
  readonly paragraphs: readonly Paragraph[];
}

/** The most macro definitions or assignments that are shown for one name. */
const MAX_SHOWN = 3;

export function hoverAt(open: OpenFile, cursor: number): Hover | undefined {
  const key = keyAt(open, cursor);
  const mention = key ? undefined : mentionAt(open.file.facts.template, cursor);
  const paragraphs = key ? describeMessages(messagesIn(key.bundles)(key.key)) : mention ? describe(open, mention) : [];
  const span = key ?? mention;
  return span && paragraphs.length > 0 ? { offset: span.offset, end: span.end, paragraphs } : undefined;
}

function describe(open: OpenFile, mention: Mention): Paragraph[] {
  if (mention.kind === 'reference')
    return describeReference(new Variables(open, mention.end), mention.reference, mention.step);
  const macros = macrosOf(open, mention);
  if (macros.length > 0 || mention.kind !== 'directive') return macros.slice(0, MAX_SHOWN).flatMap(describeMacro);
  const { name } = mention;
  const help = directivesOf(open.checker.snapshot).get(name);
  if (help) return [{ text: synopsisOf(name, help.rest), language: 'velocity' }, { text: help.summary }];
  const parameters = open.checker.macros.supplied.get(name)?.parameters.join(' $');
  return parameters
    ? [{ text: `#${name}($${parameters})`, language: 'velocity' }, { text: "One of Spring's macros." }]
    : [];
}

function describeReference(variables: Variables, reference: Reference, step: number): Paragraph[] {
  const lines = step === 0 ? variables.originsOf(reference).slice(0, MAX_SHOWN).map(describeOrigin) : [];
  const origins: Paragraph[] = lines.length > 0 ? [{ text: lines.join('\n'), language: 'velocity' }] : [];
  const sample = new Sampler(variables).ofReference(reference, step).find(({ from }) => from === 'mock');
  if (!sample) return origins;
  return [...origins, { text: 'From the mock data:' }, { text: shortened(asJson(sample.value, 2)), language: 'json' }];
}
