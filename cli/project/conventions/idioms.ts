/** Text edits that replace calls to a Java framework's objects with their effect: an HTML tag, a `#parse` or a path. */
import { dirname, join } from 'node:path';
import type { Fix } from '../../../lib/analysis/finding';
import type { Outline } from '../outline';
import { nearestFirst, slashed } from '../paths';
import type { Survey } from '../survey';
import { childrenOf, readXmlIfSound, textOf, type XmlElement } from '../xml';
import { argumentsTo, quoted, replacePrinted, stringIn, writtenAt } from './edits';

export const IDIOMS = [pageAssets, pluginAssets, themeFiles, controls];

const tagFor = (url: string, isStyle: boolean): string =>
  isStyle ? `<link rel="stylesheet" href="${url}">` : `<script src="${url}"></script>`;

/** In Turbine and Webx, `$page.addStyleSheet("a.css")` and `$page.addScript("a.js")` add a tag to the page. */
function pageAssets({ facts }: Outline): Fix[] {
  return replacePrinted(facts, ['page'], ({ members: [call] }) => {
    const [style] = argumentsTo(/^(?:add|set)StyleSheet$/, call);
    const [url = style] = argumentsTo(/^(?:add|set)(?:Java)?Script$/, call);
    return url && `#set($assetUrl = ${writtenAt(facts, url)})${tagFor('$assetUrl', url === style)}`;
  });
}

/** Atlassian's `$webResourceManager.requireResource("plugin:key")` names a `<web-resource>` of the plugin. */
function pluginAssets({ facts, path }: Outline, { repository }: Survey): Fix[] {
  return replacePrinted(facts, ['webResourceManager'], ({ members: [call] }) => {
    const key = stringIn(argumentsTo(/^requireResource$/, call)[0])?.split(':')[1];
    if (key === undefined) return undefined;
    const [descriptor = ''] = nearestFirst(repository.named(/^atlassian-plugin\.xml$/), path);
    const groups = childrenOf(readXmlIfSound(repository.text(descriptor)), 'web-resource');
    const group = groups.find(({ attributes }) => attributes.key === key);
    const locations = childrenOf(group, 'resource').map(({ attributes: { location = '' } }) => location);
    const assets = locations.filter((location) => /\.(?:css|js)$/.test(location));
    return assets.map((location) => tagFor(location.replace(/^\/?/, '/'), location.endsWith('.css'))).join('');
  });
}

/** Webx's `$control.setTemplate("home:top")` and Turbine's `$navigation` become `#parse`. `nameOf` names a file. */
function controls({ facts, path }: Outline, survey: Survey, nameOf: (control: string) => string): Fix[] {
  return replacePrinted(facts, ['control', 'navigation'], ({ members: [first, ...rest] }) => {
    const written = stringIn(argumentsTo(/^setTemplate$/, first)[0]) ?? '';
    const [, site, name] = /^(?:(\w+):)?\/?([\w/.-]+?)(?:\.vm)?$/.exec(written) ?? [];
    const isControl = (file: string): boolean =>
      ['control', 'navigations'].some((folder) => file.endsWith(`/${folder}/${name}.vm`)) &&
      (site === undefined || file.includes(`/${site}/`));
    const namesakes = name ? survey.repository.endingIn(`${name}.vm`).filter((file) => survey.templates.has(file)) : [];
    const control = nearestFirst(namesakes, path).find((file) => isControl(slashed(file)));
    const assignments = rest.map((member) => {
      const [key, value] = argumentsTo(/^setParameter$/, member);
      const variable = stringIn(key) ?? '';
      return value && /^\w+$/.test(variable) ? `#set($${variable} = ${writtenAt(facts, value)})` : '';
    });
    return control && `${assignments.join('')}#parse(${quoted(nameOf(control))})`;
  });
}

/** An Apache Roller theme refers to its files by the names in its theme.xml. These edits put in the real file names. */
function themeFiles({ facts, path }: Outline, { repository }: Survey): Fix[] {
  const descriptor = repository.text(join(dirname(path), 'theme.xml'));
  if (!descriptor.includes('<weblogtheme')) return [];
  const theme = readXmlIfSound(descriptor);
  const fileOf = (template: XmlElement | undefined): string | undefined =>
    textOf(childrenOf(template, 'rendition')[0] ?? template, 'contentsFile');
  const fileWith = (field: string, value: string | undefined): string | undefined =>
    value && fileOf(childrenOf(theme).find((template) => textOf(template, field) === value));
  const included = facts.calls.flatMap(({ node: { name, args, offset, end } }) => {
    const file = name === 'includeTemplate' ? fileWith('name', stringIn(args[1]?.value)) : undefined;
    return file ? { offset, end, text: `#parse(${quoted(file)})` } : [];
  });
  const styles = replacePrinted(facts, ['url', 'model'], ({ name, members }) => {
    const link = stringIn(argumentsTo(/^page$/, members[0])[0]);
    if (name === 'url') return link?.endsWith('.css') ? fileWith('link', link) : undefined;
    const properties = members.map((member) => member.kind === 'property' && member.name).join('.');
    return properties === 'weblog.stylesheet' ? fileOf(childrenOf(theme, 'stylesheet')[0]) : undefined;
  });
  return [...included, ...styles];
}
