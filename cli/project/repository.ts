/** The files of a repository, listed once, for all that the search asks about them. */
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { remembering, unique } from '../../lib/analysis/collections';
import { unlessBroken } from '../../lib/analysis/open';
import {
  entriesIfPresent,
  isFile,
  isFolder,
  nameUnder,
  realPathIfPresent,
  statIfPresent,
} from '../../lib/loader/paths';
import { foldersAround, holds, indexByEnding, slashed } from './paths';

const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'build.xml', 'build.sbt', '.classpath'];

/** Such a folder holds a build's output if it is beside the sources. Deeper down, `build` may be a library's. */
const OUTPUT_FOLDER = /^(?:target|build|out|bin|classes)$/;
/** The folders of tests, and of a project's own documentation. */
const SIDE_FOLDER = /(?:^|\/)src\/(?:\w*[tT]est\w*|it|site)\/|^(?:tests?|docs?)\//;
const WEBAPP = /\/(?:src\/main\/webapp|WebContent|WebRoot)$/;
const LOCALE_AND_EXTENSION = /(?:_[a-z]{2}(?:_[A-Za-z]{2,4}){0,2})?\.properties$/;

/** Where Maven and Gradle take resources from, and where the builds of Ant and Eclipse usually do. */
const MAVEN_CLASS_PATH = ['src/main/resources', 'src/main/java', 'src/test/resources'];
const CLASS_PATH = [...MAVEN_CLASS_PATH, 'src/java', 'resources', 'conf', 'config', 'src'];

/** A command that is started in a home folder by mistake must still come to an end. */
const MAX_ENTRIES = 200_000;
const MAX_FILE_SIZE = 2_000_000;

export const hasBuildFile = (folder: string): boolean => BUILD_FILES.some((name) => isFile(join(folder, name)));

export const isTopOfProject = (folder: string): boolean =>
  hasBuildFile(folder) || ['.git', 'package.json'].some((name) => statIfPresent(join(folder, name)));

export const isModule = (folder: string): boolean => hasBuildFile(folder) || isFolder(join(folder, 'src/main'));

/** The top folder of the Java application that a path is part of, which is no higher than the working folder. */
export function applicationAround(path: string): string | undefined {
  const folders = [path, ...foldersAround(path, process.cwd())];
  return folders.findLast(isModule) ?? folders.find((folder) => isFolder(join(folder, 'WEB-INF')));
}

export const listFiles = (top: string): string[] => listTree(top).files;

/** Both lists are sorted, the least deep first. Links to folders are not followed, nor those that lead out of `top`. */
export function listTree(top: string): { folders: string[]; files: string[] } {
  const [folders, files] = [[top], new Array<string>()];
  const staysInside = (link: string): boolean => holds(realPathIfPresent(top) ?? top, realPathIfPresent(link) ?? '');
  for (const folder of folders) {
    const entries = entriesIfPresent(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    const hasSources = entries.some(({ name }) => name === 'src' || BUILD_FILES.includes(name));
    for (const entry of entries) {
      const { name } = entry;
      if (name.startsWith('.') || name === 'node_modules' || (hasSources && OUTPUT_FOLDER.test(name))) continue;
      const path = join(folder, name);
      if (entry.isDirectory()) folders.push(path);
      else if (!entry.isSymbolicLink() || staysInside(path)) files.push(path);
    }
    if (files.length + folders.length > MAX_ENTRIES) break;
  }
  return { folders, files };
}

/** An IDE copies the class path into WEB-INF/classes. Some applications keep their only copy there. */
function withoutCompiledCopies(files: readonly string[]): string[] {
  const nameInClasses = (file: string): string => /\/WEB-INF\/classes\/(.*)/.exec(slashed(file))?.[1] ?? '';
  const sourcesOf = indexByEnding(files.filter((file) => !nameInClasses(file)));
  return files.filter((file) => !nameInClasses(file) || sourcesOf(nameInClasses(file)).length === 0);
}

export class Repository {
  readonly files: readonly string[];
  readonly folders: ReadonlySet<string>;
  readonly webapps: readonly string[];
  /** The files whose paths end in a name, such as `parts/menu.vm`. */
  readonly endingIn: (name: string) => string[];
  private readonly moduleAt = remembering((at: string) => [at, ...foldersAround(at, this.top)].find(isModule));

  /** The files of tests and of documentation count only if they have all the templates. */
  constructor(
    readonly top: string,
    isTemplate: (file: string) => boolean,
  ) {
    const all = withoutCompiledCopies(listFiles(top));
    const main = all.filter((file) => this.isMain(file));
    this.files = main.some(isTemplate) || !all.some(isTemplate) ? main : all;
    this.folders = new Set(unique(this.files.map(dirname)).flatMap((at) => [at, ...foldersAround(at, top)]));
    this.webapps = [...this.folders].filter((at) => this.folders.has(join(at, 'WEB-INF')) || WEBAPP.test(slashed(at)));
    this.endingIn = indexByEnding(this.files);
  }

  /** The files whose own name matches. */
  named(pattern: RegExp): string[] {
    return this.files.filter((file) => pattern.test(basename(file)));
  }

  /** What may be bundles of messages: the paths of all properties files, without locale and extension. */
  bundles(): string[] {
    return unique(this.named(/\.properties$/).map((file) => file.replace(LOCALE_AND_EXTENSION, '')));
  }

  isMain(file: string): boolean {
    return !SIDE_FOLDER.test(nameUnder([this.top], file) ?? '');
  }

  /** The folders under which a file has this name, such as `parts/menu.vm`. */
  rootsWith(name: string): string[] {
    const roots = this.endingIn(name).map((file) => file.slice(0, -name.length - 1));
    return roots.filter((root) => this.folders.has(root));
  }

  /** A file that is huge or cannot be read counts as empty. */
  bytes(file: string): Buffer {
    const stats = statIfPresent(file);
    return (stats?.isFile() && stats.size <= MAX_FILE_SIZE && unlessBroken(() => readFileSync(file))) || Buffer.of();
  }

  /** The text is good enough to search in, whatever the file's encoding. */
  text(file: string): string {
    return this.bytes(file).toString();
  }

  /** The nearest folder with a build of its own. */
  moduleOf(path: string): string {
    return this.moduleAt(this.folders.has(path) ? path : dirname(path)) ?? this.top;
  }

  /** The folder that a servlet container would serve this path from. */
  webappOf(path: string): string | undefined {
    return this.webapps.findLast((folder) => holds(folder, path));
  }

  /** Whether two paths belong to one application: to the same module, and not to two web applications in it. */
  areTogether(one: string, other: string): boolean {
    const [webapp, otherWebapp] = [this.webappOf(one), this.webappOf(other)];
    return this.moduleOf(one) === this.moduleOf(other) && (!webapp || !otherWebapp || webapp === otherWebapp);
  }

  webappsIn(module: string): string[] {
    return this.webapps.filter((folder) => this.moduleOf(folder) === module);
  }

  classPathOf(module: string): string[] {
    const sources = CLASS_PATH.map((folder) => join(module, folder));
    const compiled = this.webappsIn(module).map((webapp) => join(webapp, 'WEB-INF/classes'));
    return [...sources, ...compiled].filter((folder) => this.folders.has(folder));
  }
}
