/** All that is read from a repository before its templates are sorted into projects. */
import { dirname, extname, join } from 'node:path';
import { indexBy, reachable, remembering } from '../../lib/analysis/collections';
import { isDocument, markupOf } from '../../lib/analysis/roles';
import { SCREEN_VARIABLE } from '../../lib/runtime/slips/lost-screen';
import { DEFAULT_EXTENSIONS, hasExtension } from '../templates';
import { type Declarations, readDeclarations } from './declarations';
import { type Outline, outlineOf } from './outline';
import { holderOf } from './paths';
import { Repository } from './repository';

/** Applications also keep their templates in files with these extensions. */
const OTHER_TEMPLATE = /\.(?:html?|vhtml|vsl|tpl)$/;
/** Documentation has examples of templates, and so has the demo that comes with the editor CodeMirror. */
const FOREIGN_FOLDER = /[\\/](?:(?:x|api|java)?docs?|mode[\\/]velocity)[\\/]/;

/** Whether a file is sure to be a template. A `$name` alone is no proof, since scripts have those too. */
const hasDirectives = ({ facts, called }: Outline): boolean =>
  facts.declarations.length + facts.macros.length > 0 ||
  facts.includes.some(({ directive }) => directive.kind === 'parse') ||
  facts.reads.some(({ node, role }) => role === 'tested' || role === 'compared' || node.name === SCREEN_VARIABLE) ||
  called.includes('extends');

export class Survey {
  readonly repository: Repository;
  readonly declarations: Declarations;
  /** The templates, by their paths. */
  readonly templates: ReadonlyMap<string, Outline>;
  private readonly outlineAt = remembering((path: string) => outlineOf(path, this.repository.text(path)));
  private readonly definitions: ReadonlyMap<string, Outline[]>;
  /** The names of the macros that print the start of an HTML document. */
  private readonly documentMacros: ReadonlySet<string>;

  /** With `extensions`, only files that have one of them are templates. */
  constructor(top: string, extensions?: string) {
    const isTemplate = (file: string): boolean => hasExtension(file, extensions ?? DEFAULT_EXTENSIONS);
    this.repository = new Repository(top, isTemplate);
    this.declarations = readDeclarations(this.repository);
    const others = extensions === undefined ? this.otherTemplates() : [];
    const files = [...this.repository.files.filter(isTemplate), ...others].map(this.outlineAt);
    this.templates = new Map(files.map((file) => [file.path, file]));
    this.definitions = indexBy(files, ({ defined }) => defined);
    const texts = files.flatMap(({ facts }) => facts.texts.filter(({ macro }) => macro));
    this.documentMacros = new Set(texts.flatMap(({ node, macro }) => (isDocument(node.text) && macro?.name) || []));
  }

  templatesUnder(roots: readonly string[]): Outline[] {
    return [...this.templates.values()].filter(({ path }) => holderOf(roots, path));
  }

  /** The templates that define a macro. */
  definersOf(macro: string): readonly Outline[] {
    return this.definitions.get(macro) ?? [];
  }

  /** Whether a page makes a whole HTML document and so needs no layout. A parsed file or a macro may print the head. */
  makesDocument(page: Outline, roots: readonly string[]): boolean {
    const parsedBy = ({ parsed }: Outline): Outline[] =>
      parsed.flatMap((name) => roots.map((root) => this.templates.get(join(root, name))).find(Boolean) ?? []);
    const isInText = reachable([page], parsedBy).some(({ facts }) => isDocument(markupOf(facts)));
    return isInText || page.called.some((name) => this.documentMacros.has(name));
  }

  /** Whether templates call a name that none defines as a macro. It is then a framework's directive or macro. */
  callsUndefined(name: string): boolean {
    return !this.definitions.has(name) && [...this.templates.values()].some(({ called }) => called.includes(name));
  }

  /**
   * A file with another extension is a template if it has directives, or a declared suffix under a declared root.
   * Its neighbours with the same extension are then templates too.
   */
  private otherTemplates(): string[] {
    const { repository, declarations } = this;
    const all = [...declarations.frameworks, ...declarations.propertiesFiles];
    const suffixes = all.flatMap(({ suffix }) => suffix);
    const roots = all.flatMap((one) => one.roots).filter((root) => !repository.webapps.includes(root));
    const isCertain = (file: string): boolean =>
      (suffixes.includes(extname(file)) && holderOf(roots, file) !== undefined) || hasDirectives(this.outlineAt(file));
    const isOwn = (file: string): boolean => !FOREIGN_FOLDER.test(file.slice(repository.top.length));
    const candidates = repository.named(OTHER_TEMPLATE).filter(isOwn);
    const kindOf = (file: string): string => join(dirname(file), extname(file));
    const kinds = new Set(candidates.filter(isCertain).map(kindOf));
    return candidates.filter((file) => kinds.has(kindOf(file)));
  }
}
