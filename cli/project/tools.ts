/** Finds a project's toolbox and messages, and makes its tools. */
import { unique } from '../../lib/analysis/collections';
import { orFault } from '../../lib/analysis/open';
import { Fault } from '../../lib/errors';
import { bundleFiles, fallbackChain } from '../../lib/loader/bundles';
import { statIfPresent } from '../../lib/loader/paths';
import { SPRING_CONTEXT } from '../../lib/runtime/flow/spring';
import { systemSettings } from '../../lib/runtime/java/system';
import { type ToolOptions, velocityTools } from '../../lib/tools';
import { readToolbox } from '../../lib/tools/toolbox/read';
import type { ConfiguredGroup } from './configuration';
import { findMessages } from './messages';
import { nearestFirst } from './paths';
import type { Options, Project } from './project';

type FoundTools = Pick<Project, 'tools' | 'messageCalls' | 'warnings'>;

const TOOLBOX_NAME = /^(?:velocity[-_.]?)?tool(?:s|box)(?:[-_.]?config)?\.xml$/i;

/** `given` overrules what is found, option by option. */
export function findTools(group: ConfiguredGroup, given: ToolOptions): FoundTools {
  const path = given.toolbox ?? group.declarations.flatMap(({ toolbox }) => toolbox)[0] ?? nearestToolbox(group);
  const read = path === undefined ? undefined : orFault(() => readToolbox(path));
  if (read instanceof Fault && given.toolbox !== undefined) throw read;
  const [toolbox, warnings] = read instanceof Fault ? [undefined, [read]] : [read, []];

  const found = findMessages(group);
  const fromToolbox = toolbox?.bundles ?? [];
  const needsMore = found.bundles?.some((base) => !fromToolbox.includes(base)) || fromToolbox.length === 0;
  const merged = needsMore && found.bundles ? unique([...fromToolbox, ...found.bundles]) : undefined;
  const toolKeys = ['text', SPRING_CONTEXT, ...(toolbox?.tools.map(({ key }) => key) ?? [])];
  const calls = found.calls.filter(({ variable }) => !toolKeys.includes(variable));
  const messages = given.messages ?? calls.find(({ variable }) => found.isUsedAsMap(variable))?.variable;
  const locale = given.locale ?? (given.bundles === undefined ? localeWithMessages(found.bundles?.[0]) : undefined);
  const tools = { ...given, toolbox: toolbox && path, bundles: given.bundles ?? merged, messages, locale };
  return { tools, messageCalls: calls.filter(({ variable }) => variable !== messages), warnings };
}

function nearestToolbox({ survey: { repository }, roots: [root] }: ConfiguredGroup): string | undefined {
  const files = nearestFirst(repository.named(TOOLBOX_NAME), root);
  return files.find((file) => repository.areTogether(root, file) && /<tool(?:s|box)?\b/.test(repository.text(file)));
}

/** A locale that the bundle has, if it has nothing for the system's. */
function localeWithMessages(base: string | undefined): string | undefined {
  if (base === undefined) return undefined;
  const hasMessages = (file: string): boolean => (statIfPresent(file)?.size ?? 0) > 0;
  if (fallbackChain(base, systemSettings().locale).some(hasMessages)) return undefined;
  const locales = [...bundleFiles(base).keys()].filter((locale) => /^[a-z]{2}(?:_[A-Z]{2})?$/.test(locale)).sort();
  return locales.find((locale) => locale.startsWith('en')) ?? locales[0];
}

/** The `globals` of a config file overrule the tools. */
export function withTools(options: Options, tools: ToolOptions): Options {
  return { ...options, globals: { ...velocityTools(tools), ...options.globals } };
}
