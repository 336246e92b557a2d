/** Finds the values of a model that need not be invented: links to assets in Java code, and messages in bundles. */
import { resolve } from 'node:path';
import { raw } from '../../lib';
import { unique } from '../../lib/analysis/collections';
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

/** Gives each variable that is a whole link the file that the Java code gives it. */
function assetVariables({ survey, search }: Project): Record<string, string> {
  if (!survey || !search) return {};
  const { repository, templates } = survey;
  const outlines = search.templates.flatMap((path) => templates.get(path) ?? []);
  const variables = unique(outlines.flatMap(({ facts }) => linksIn(facts)));
  if (variables.length === 0) return {};
  const sources = repository.named(/\.(?:java|kt|groovy|scala)$/).map((file) => repository.text(file));
  const code = sources.filter((text) => /\.(?:css|js)"/.test(text)).join('\n');
  const urls = variables.flatMap((variable) => {
    // The name, also as `stylesheet_url`, and later in the same statement a string that ends like an asset's.
    const name = variable.replace(/(?<=[a-z])(?=[A-Z])/g, '_?');
    const url = new RegExp(String.raw`\b${name}\b[^;]{0,200}?"([\w/.-]+\.(?:css|js))"`, 'i').exec(code)?.[1];
    return url === undefined ? [] : [[variable, url] as const];
  });
  return Object.fromEntries(urls);
}

/** Stands in for an application's own way to its messages, such as `$i18n.getText("key", $count)`. */
function messageModel({ messageCalls, tools }: Project): Record<string, object> {
  const locale = tools.locale ?? systemSettings().locale;
  const lookUp = (key: unknown, ...values: unknown[]): unknown => {
    const files = [tools.bundles ?? []].flat().flatMap((base) => fallbackChain(resolve(base), locale));
    const texts = files.map((file) => readBundleFile(file).messages.get(String(key)));
    const message = texts.find((text) => text !== undefined);
    const insert = (written: string, index: string): string => {
      const value = values.flat()[Number(index)];
      return typeof value === 'string' || typeof value === 'number' ? escapeHtml(String(value)) : written;
    };
    return message === undefined ? key : raw(message.replaceAll("''", "'").replace(/\{(\d+)\}/g, insert));
  };
  const model: Record<string, object> = {};
  for (const { variable, method } of messageCalls)
    if (variable && method) model[variable] = { ...model[variable], [method]: lookUp };
  return model;
}
