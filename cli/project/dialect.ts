/** Finds a project's dialect: from the version of Velocity in its build, or else from its templates' syntax. */
import { join, resolve } from 'node:path';
import { reachable, unique } from '../../lib/analysis/collections';
import type { DialectName } from '../../lib/config/dialects';
import { isFile } from '../../lib/loader/paths';
import { type Outline, parseAs } from './outline';
import { foldersAround, nearestFirst } from './paths';
import type { Repository } from './repository';
import { childrenOf, descendantsOf, readXmlIfSound, textOf, type XmlElement } from './xml';

type Dependency = Readonly<{ artifact: string; version: string }>;

/**
 * Artifacts that bring Velocity along, the most telling first. Each has the first major version that means Velocity 2,
 * and the version to assume when a parent outside the repository sets it.
 */
const ARTIFACTS: readonly (readonly [artifact: RegExp, firstWithVelocity2: number, assumed: number])[] = [
  [/^velocity-engine(?:-core)?$|^spring-velocity-support$/, 2, 2],
  [/^velocity(?:-dep)?$/, 2, 1],
  [/^velocity-tools-(?:generic|view)/, 3, 3],
  [/^velocity-tools$/, 3, 2],
  [/^(?:spring-boot-starter-velocity|spark-template-velocity|citrus-webx-all)$/, Infinity, 1],
];

const DESCRIPTOR = /^(?:pom\.xml|ivy\.xml|.*\.gradle(?:\.kts)?|build\.sbt|.*\.versions\.toml|velocity.*\.jar)$/;
const PARENT_BUILDS = ['pom.xml', 'build.gradle', 'build.gradle.kts'];
/** `org.apache.velocity:velocity:1.7`, and the other ways in which Gradle, Ivy and sbt write it. */
const COORDINATES = /(?<![\w./-])((?:[a-z]+-)*velocity[a-z-]*)(?=["':])(?:[^\n\d$]{1,30}(\d[\w.]*|\$\{?[\w.]+))?/g;

/** The build of the root's module counts first, then its parents', and then those of the other modules. */
export function dialectOfBuild(repository: Repository, root: string): { name: DialectName; file: string } | undefined {
  const module = repository.moduleOf(root);
  const descriptors = nearestFirst(repository.named(DESCRIPTOR), module);
  const own = descriptors.filter((file) => repository.moduleOf(file) === module);
  const parents = foldersAround(module).flatMap((folder) => PARENT_BUILDS.map((name) => join(folder, name)));
  const poms = pomChain(repository, join(module, 'pom.xml'));
  const others = unique([...poms, ...parents.filter(isFile), ...descriptors]);
  for (const files of [own, ...others.map((file) => [file])]) {
    const dependencies = files.flatMap((file) => dependenciesIn(repository, file).map((one) => ({ ...one, file })));
    for (const [pattern, firstWithVelocity2, assumed] of ARTIFACTS) {
      const { file, version = '' } = dependencies.find(({ artifact }) => pattern.test(artifact)) ?? {};
      if (file) return { name: (parseInt(version) || assumed) >= firstWithVelocity2 ? '2.4' : '1.7', file };
    }
  }
  return undefined;
}

/** Where no build names a version, templates that only Velocity 2 can read decide. */
export function dialectOfSyntax(templates: readonly Outline[]): DialectName | undefined {
  const failsInNewer = ({ facts }: Outline): boolean => parseAs('2.4', facts.template.source).errors.length > 0;
  const broken = templates.filter(({ failsInOlder }) => failsInOlder).length;
  return broken > 0 && templates.filter(failsInNewer).length < broken ? '2.4' : undefined;
}

function dependenciesIn(repository: Repository, file: string): Dependency[] {
  const [, artifact, version = ''] = /([a-z-]+)-(\d[\w.-]*)\.jar$/.exec(file) ?? [];
  if (artifact !== undefined) return [{ artifact, version }];
  if (file.endsWith('pom.xml')) return mavenDependencies(repository, file);
  const text = repository.text(file).replace(/^\s*(?:\/\/|#|exclude\b).*/gm, '');
  const variables = [text, ...repository.named(/^gradle\.properties$/).map((one) => repository.text(one))].join('\n');
  const valueOf = (name: string): string => RegExp(`\\b${name}\\s*[=:]\\s*["']?([\\d.]+)`).exec(variables)?.[1] ?? '';
  return [...text.matchAll(COORDINATES)].map(([, artifact = '', written = '']) => ({
    artifact,
    version: written.replace(/^\$\{?(?:\w+\.)*(\w*)/, (_, name: string) => valueOf(name)),
  }));
}

function mavenDependencies(repository: Repository, file: string): Dependency[] {
  if (!repository.text(file).match(/velocity|webx/)) return [];
  const poms = pomChain(repository, file).map((pom) => readXmlIfSound(repository.text(pom)));
  const properties = poms.map((pom) => childrenOf(pom, 'properties')[0]);
  const valueOf = (name: string): string => properties.map((list) => textOf(list, name)).find(Boolean) ?? '';
  // The dependencies of plugins are the build's own, and not the application's.
  const listed = (pom: XmlElement | undefined): XmlElement[] =>
    [...childrenOf(pom, 'dependencies'), ...childrenOf(pom, 'dependencyManagement')]
      .flatMap(descendantsOf)
      .filter((element) => element.name === 'dependency' && textOf(element, 'scope') !== 'test');
  const all = poms.flatMap(listed);
  return listed(poms[0]).map((dependency) => {
    const artifact = textOf(dependency, 'artifactId') ?? '';
    const versions = all.map((other) => textOf(other, 'artifactId') === artifact && textOf(other, 'version'));
    const written = versions.find(Boolean) || '';
    return { artifact, version: written.replace(/\$\{(.*?)\}/, (_, name: string) => valueOf(name)) };
  });
}

/** A pom and those of its parents that are on the disk. */
function pomChain(repository: Repository, file: string): string[] {
  return reachable([file].filter(isFile), (pom) => {
    const [parent] = childrenOf(readXmlIfSound(repository.text(pom)), 'parent');
    const path = parent && resolve(pom, '..', textOf(parent, 'relativePath') ?? '..');
    return path ? [path, join(path, 'pom.xml')].filter(isFile) : [];
  });
}
