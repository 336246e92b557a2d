/** Finds a project's toolbox and messages, and makes its tools. */
import { unique } from '../../lib/analysis/collections';
import { type Fault, toFault } from '../../lib/errors';
import { bundleFiles, fallbackChain } from '../../lib/loader/bundles';
import { statIfPresent } from '../../lib/loader/paths';
import { SPRING_CONTEXT } from '../../lib/runtime/flow/spring';
import { systemSettings } from '../../lib/runtime/java/system';
import { type ToolOptions, velocityTools } from '../../lib/tools';
import { readToolbox, type Toolbox } from '../../lib/tools/toolbox/read';
import type { Declaration } from './declarations';
import { resolveLocation } from './locations';
import { findMessages, isUsedAsMap } from './messages';
import type { Outline } from './outline';
import { nearestFirst } from './paths';
import type { Project } from './project';
import type { Survey } from './survey';

type FoundTools = Pick<Project, 'tools' | 'messageCalls' | 'warnings'>;

const TOOLBOX_NAME = /^(?:velocity[-_.]?)?tool(?:s|box)(?:[-_.]?config)?\.xml$/i;

/** `given` overrules what is found, option by option. */
export function findTools(
  survey: Survey,
  root: string,
  declarations: readonly Declaration[],
  templates: readonly Outline[],
  given: ToolOptions,
): FoundTools {
  const warnings: Fault[] = [];
  const path = given.toolbox ?? findToolbox(survey, root, declarations);
  let toolbox: Toolbox | undefined;
  try {
    toolbox = path === undefined ? undefined : readToolbox(path);
  } catch (thrown) {
    if (given.toolbox !== undefined) throw thrown;
    warnings.push(toFault(thrown));
  }
  const found = findMessages(survey.repository, declarations, templates);
  const fromToolbox = toolbox?.bundles ?? [];
  const needsMore = found.bundles?.some((base) => !fromToolbox.includes(base)) || fromToolbox.length === 0;
  const bundles =
    given.bundles ?? (needsMore && found.bundles ? unique([...fromToolbox, ...found.bundles]) : undefined);
  const toolKeys = ['text', SPRING_CONTEXT, ...(toolbox?.tools.map(({ key }) => key) ?? [])];
  const calls = found.calls.filter(({ variable }) => !toolKeys.includes(variable));
  const messages = given.messages ?? calls.find(({ variable }) => isUsedAsMap(variable, templates))?.variable;
  const locale = given.locale ?? (given.bundles === undefined ? localeWithMessages(found.bundles?.[0]) : undefined);
  const tools = { ...given, toolbox: toolbox && path, bundles, messages, locale };
  return { tools, messageCalls: calls.filter(({ variable }) => variable !== messages), warnings };
}

function findToolbox(survey: Survey, root: string, declarations: readonly Declaration[]): string | undefined {
  const { repository } = survey;
  const xmlFiles = new Set(repository.named(/\.xml$/));
  const declared = declarations.flatMap(({ file, toolbox }) =>
    toolbox.flatMap((location) => resolveLocation(repository, file, location, xmlFiles) ?? []),
  );
  const isToolbox = (file: string): boolean =>
    survey.areTogether(root, file) && /<tool(?:s|box)?\b/.test(repository.text(file));
  return declared[0] ?? nearestFirst(repository.named(TOOLBOX_NAME).filter(isToolbox), root)[0];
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
export function withTools(options: Project['options'], tools: ToolOptions): Project['options'] {
  return { ...options, globals: { ...velocityTools(tools), ...options.globals } };
}
