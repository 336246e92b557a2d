/** What discovery starts from, which is the user's choices, and what it gives, which is projects. */
import type { EngineOptions } from '../../lib';
import type { Fault } from '../../lib/errors';
import type { ToolOptions } from '../../lib/tools';
import type { Survey } from './survey';

/** What the user has said, in flags and the config file. It overrules whatever is found. */
export interface Choices {
  readonly options: EngineOptions;
  readonly tools: ToolOptions;
  readonly roots: readonly string[];
  readonly libraries: readonly string[];
  readonly encoding?: string;
  readonly extensions?: string;
  /** The folder of mock data. */
  readonly data?: string;
}

export type Options = EngineOptions & { readonly root: readonly string[] };

/** Templates that render with the same settings. A repository with several sites has a project for each. */
export interface Project {
  readonly options: Options;
  /** What the tools among the `globals` were made with. */
  readonly tools: ToolOptions;
  readonly propertiesFile: string | undefined;
  /** Whether the properties were found. The user did not ask for them, so their errors are only warnings. */
  readonly isGuessed: boolean;
  /** What is wrong with the properties that were left out. */
  readonly faults: readonly Fault[];
  /** What is wrong with other files that were found, and are not used. */
  readonly warnings: readonly Fault[];
  /** The folders of mock data, which are searched in order. */
  readonly mockFolders: readonly string[];
  /** The calls for messages that no tool answers. */
  readonly messageCalls: readonly MessageCall[];
  /** The repository around the roots, if it was looked at. */
  readonly survey?: Survey;
  /** What the search found. Undefined if the roots were named, and not searched for. */
  readonly search?: SearchResult;
  /** Of a project that was searched for: the folders that the user, or WEB-INF/velocity.properties, has pointed at. */
  readonly namedFolders?: readonly string[];
}

export interface SearchResult {
  /** The paths of the project's own templates. Its roots may hold those of other projects too. */
  readonly templates: readonly string[];
  /** The files that the settings were read from. */
  readonly sources: readonly string[];
  readonly layouts: readonly Layout[];
  /** Who chose the layout: the user or the properties, which the engine follows; a framework's settings; or nobody. */
  readonly layoutChoice: 'engine' | 'framework' | 'guess';
}

export interface Layout {
  /** The layout's name under the roots. */
  readonly name: string;
  /** The variable that holds the page, such as `screen_placeholder`. */
  readonly variable: string;
  /** Whether the variable holds the page's name, for `#parse($variable)`, and not its output. */
  readonly parsesPage: boolean;
}

/** How templates ask for a message, such as `$i18n.getText("key")`. */
export type MessageCall = Readonly<{ variable: string; method: string }>;
