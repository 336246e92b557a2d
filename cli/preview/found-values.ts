/** The parts of a model that the repository tells, and that so need not be invented. */
import { resolve } from 'node:path';
import { raw } from '../../lib';
import { groupBy, unique } from '../../lib/analysis/collections';
import { fallbackChain, readBundleFile } from '../../lib/loader/bundles';
import { systemSettings } from '../../lib/runtime/java/system';
import { escapeHtml } from '../../lib/runtime/text/html';
import type { Facts } from '../../lib/syntax/facts';
import type { Project } from '../project';

const BEFORE_LINK = /<(?:link|script)\b[^<>]*\b(?:href|src)=["']$/i;

export const foundValuesOf = (project: Project): object => ({ ...assetVariables(project), ...messageModel(project) });

/** The variables that are a whole link, as in `<link href="$stylesheetUrl">`. */
function linksIn(facts: Facts): string[] {
  return facts.reads.flatMap(({ node, role }) => {
    const around = role === 'printed' && node.members.length === 0 && facts.textAround(node);
    return around && /^["'?]/.test(around.after) && BEFORE_LINK.test(around.before) ? node.name : [];
  });
}

/** Gives each such variable the file that the Java code gives it. */
function assetVariables({ survey, search }: Project): Record<string, string> {
  if (!survey || !search) return {};
  const { repository, templates } = survey;
  const variables = unique(
    search.templates.flatMap((path) => templates.get(path) ?? []).flatMap(({ facts }) => linksIn(facts)),
  );
  if (variables.length === 0) return {};
  const sources = repository.named(/\.(?:java|kt|groovy|scala)$/).map((file) => repository.text(file));
  const code = sources.filter((text) => /\.(?:css|js)"/.test(text)).join('\n');
  return Object.fromEntries(
    variables.flatMap((variable) => {
      // The name, also as `stylesheet_url`, and later in the same statement a string that ends like an asset's.
      const name = variable.replace(/(?<=[a-z])(?=[A-Z])/g, '_?');
      const url = new RegExp(String.raw`\b${name}\b[^;]{0,200}?"([\w/.-]+\.(?:css|js))"`, 'i').exec(code)?.[1];
      return url === undefined ? [] : [[variable, url]];
    }),
  );
}

/** Stands in for an application's own way to its messages, such as `$i18n.getText("key", $count)`. */
function messageModel({ messageCalls, tools }: Project): Record<string, object> {
  const locale = tools.locale ?? systemSettings().locale;
  const lookUp = (key: unknown, ...values: unknown[]): unknown => {
    const files = [tools.bundles ?? []].flat().flatMap((base) => fallbackChain(resolve(base), locale));
    const message = files
      .map((file) => readBundleFile(file).messages.get(String(key)))
      .find((text) => text !== undefined);
    const insert = (written: string, index: string): string => {
      const value = values.flat()[Number(index)];
      return typeof value === 'string' || typeof value === 'number' ? escapeHtml(String(value)) : written;
    };
    return message === undefined ? key : raw(message.replaceAll("''", "'").replace(/\{(\d+)\}/g, insert));
  };
  const variables = [...groupBy(messageCalls, ({ variable, method }) => method && variable)].filter(
    ([name]) => name !== '',
  );
  return Object.fromEntries(
    variables.map(([variable, calls]) => [variable, Object.fromEntries(calls.map(({ method }) => [method, lookUp]))]),
  );
}
