/** All that is read from a repository before its templates are sorted into projects. */
import { dirname, extname, join } from 'node:path';
import { groupBy, reachable, remembering } from '../../lib/analysis/collections';
import { isDocument, markupOf } from '../../lib/analysis/roles';
import { lazy } from '../../lib/lazy';
import { SCREEN_VARIABLE } from '../../lib/runtime/slips/lost-screen';
import { DEFAULT_EXTENSIONS, hasExtension } from '../templates';
import { type Declaration, type Declarations, readDeclarations } from './declarations';
import { resolveLocation } from './locations';
import { type Outline, outlineOf } from './outline';
import { holds } from './paths';
import { Repository } from './repository';

/** Applications also keep their templates in files with these extensions. */
const OTHER_TEMPLATE = /\.(?:html?|vhtml|vsl|tpl)$/;
/** Documentation has examples of templates, and so has the demo that comes with the editor CodeMirror. */
const FOREIGN_FOLDER = /[\\/](?:(?:x|api|java)?docs?|mode[\\/]velocity)[\\/]/;

const documentMacrosOf = remembering(
  ({ facts }: Outline) => new Set(facts.texts.map(({ node, macro }) => isDocument(node.text) && macro?.name)),
  new WeakMap(),
);

/** A `$name` alone shows nothing, since scripts have those too. */
const hasDirectives = ({ facts, called }: Outline): boolean =>
  facts.declarations.length + facts.defines.length > 0 ||
  facts.includes.some(({ directive }) => directive.kind === 'parse') ||
  facts.reads.some(({ node, role }) => role === 'tested' || role === 'compared' || node.name === SCREEN_VARIABLE) ||
  called.includes('extends');

export class Survey {
  readonly repository: Repository;
  readonly declarations: Declarations;
  /** By path. */
  readonly templates: ReadonlyMap<string, Outline>;
  private readonly outlineAt = remembering((path: string) => outlineOf(path, this.repository.text(path)));
  private readonly definitions = lazy(() =>
    groupBy(
      [...this.templates.values()].flatMap((file) => file.defined.map((name) => ({ name, file }))),
      ({ name }) => name,
    ),
  );

  /** With `extensions`, only files that have one of them are templates. */
  constructor(top: string, extensions?: string) {
    const isTemplate = (file: string): boolean => hasExtension(file, extensions ?? DEFAULT_EXTENSIONS);
    const repository = (this.repository = new Repository(top, isTemplate));
    this.declarations = readDeclarations(repository);
    const paths = [...repository.files.filter(isTemplate), ...(extensions === undefined ? this.otherTemplates() : [])];
    this.templates = new Map(paths.map((path) => [path, this.outlineAt(path)]));
  }

  /** The folders in the repository that a declaration names as roots. */
  readonly rootsOf = remembering(({ file, roots }: Declaration): string[] =>
    roots.flatMap((root) => resolveLocation(this.repository, file, root, this.repository.folders) ?? []),
  );

  /** The templates that define a macro. */
  definersOf(macro: string): Outline[] {
    return (
      this.definitions()
        .get(macro)
        ?.map(({ file }) => file) ?? []
    );
  }

  /** Whether a page makes a whole HTML document, and so needs no layout. Its head may come from a parsed file or a macro. */
  makesDocument(page: Outline, roots: readonly string[]): boolean {
    const parsedBy = ({ parsed }: Outline): Outline[] =>
      parsed.flatMap((name) => roots.map((root) => this.templates.get(join(root, name))).find(Boolean) ?? []);
    return (
      reachable([page], parsedBy).some(({ facts }) => isDocument(markupOf(facts))) ||
      page.called.some((name) => this.definersOf(name).some((file) => documentMacrosOf(file).has(name)))
    );
  }

  /** Whether two paths belong to one application: to the same module, and not to two web applications in it. */
  areTogether(one: string, other: string): boolean {
    const { repository } = this;
    const [webapp, otherWebapp] = [repository.webappOf(one), repository.webappOf(other)];
    return (
      repository.moduleOf(one) === repository.moduleOf(other) && (webapp ?? otherWebapp) === (otherWebapp ?? webapp)
    );
  }

  /** Whether templates call a name that none defines as a macro. It is then a framework's directive or macro. */
  callsUndefined(name: string): boolean {
    return (
      this.definersOf(name).length === 0 && [...this.templates.values()].some(({ called }) => called.includes(name))
    );
  }

  /** Those with a declared suffix under a declared root, those that have directives, and the likes of these beside them. */
  private otherTemplates(): string[] {
    const { repository, declarations } = this;
    const suffixes = declarations.frameworks.flatMap(({ suffix }) => suffix);
    const roots = [...declarations.frameworks, ...declarations.propertiesFiles].flatMap((one) => this.rootsOf(one));
    const isDeclared = (file: string): boolean =>
      suffixes.includes(extname(file)) && roots.some((root) => !repository.webapps.includes(root) && holds(root, file));
    const isForeign = (file: string): boolean => FOREIGN_FOLDER.test(file.slice(repository.top.length));
    const candidates = repository.named(OTHER_TEMPLATE).filter((file) => !isForeign(file));
    const kindOf = (file: string): string => join(dirname(file), extname(file));
    const certain = candidates.filter((file) => isDeclared(file) || hasDirectives(this.outlineAt(file)));
    const kinds = new Set(certain.map(kindOf));
    return candidates.filter((file) => kinds.has(kindOf(file)));
  }
}
