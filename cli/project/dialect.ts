/** The dialect that a build's version of Velocity stands for. */
import { join, resolve } from 'node:path';
import { unique } from '../../lib/analysis/collections';
import type { DialectName } from '../../lib/config/dialects';
import { isFile } from '../../lib/loader/paths';
import { foldersAround, nearestFirst } from './paths';
import type { Repository } from './repository';
import { childrenOf, descendantsOf, readXmlIfSound, textOf, type XmlElement } from './xml';

export interface BuildDialect {
  readonly name: DialectName;
  readonly file: string;
}

interface Dependency {
  readonly artifact: string;
  readonly version: string;
}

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
/** `org.apache.velocity:velocity:1.7`, and the other ways in which Gradle, Ivy and sbt write it. */
const COORDINATES = /(?<![\w./-])((?:[a-z]+-)*velocity[a-z-]*)(?=["':])(?:[^\n\d$]{1,30}(\d[\w.]*|\$\{?[\w.]+))?/g;

/** A module's own build counts first, then its parents', and then those of the other modules. */
export function dialectOfBuild(repository: Repository, module: string): BuildDialect | undefined {
  const descriptors = nearestFirst(repository.named(DESCRIPTOR), module);
  const own = descriptors.filter((file) => repository.moduleOf(file) === module);
  const parents = foldersAround(module).flatMap((folder) =>
    ['pom.xml', 'build.gradle', 'build.gradle.kts'].map((name) => join(folder, name)).filter(isFile),
  );
  const groups = [
    own,
    ...unique([...pomChain(repository, join(module, 'pom.xml')), ...parents, ...descriptors]).map((file) => [file]),
  ];
  for (const files of groups) {
    const dependencies = files.flatMap((file) => dependenciesIn(repository, file).map((one) => ({ ...one, file })));
    for (const [pattern, firstWithVelocity2, assumed] of ARTIFACTS) {
      const found = dependencies.find(({ artifact }) => pattern.test(artifact));
      if (found)
        return { name: (parseInt(found.version) || assumed) >= firstWithVelocity2 ? '2.4' : '1.7', file: found.file };
    }
  }
  return undefined;
}

function dependenciesIn(repository: Repository, file: string): Dependency[] {
  const [, artifact, version = ''] = /([a-z-]+)-(\d[\w.-]*)\.jar$/.exec(file) ?? [];
  if (artifact !== undefined) return [{ artifact, version }];
  if (file.endsWith('pom.xml')) return mavenDependencies(repository, file);
  const text = repository.text(file).replace(/^\s*(?:\/\/|#|exclude\b).*/gm, '');
  const variables = `${text}\n${repository
    .named(/^gradle\.properties$/)
    .map((one) => repository.text(one))
    .join('\n')}`;
  const valueOf = (name: string): string =>
    new RegExp(`\\b${name}\\s*[=:]\\s*["']?([\\d.]+)`).exec(variables)?.[1] ?? '';
  return [...text.matchAll(COORDINATES)].map(([, artifact = '', written = '']) => ({
    artifact,
    version: written.replace(/^\$\{?(?:\w+\.)*(\w*)/, (_, name: string) => valueOf(name)),
  }));
}

function mavenDependencies(repository: Repository, file: string): Dependency[] {
  if (!repository.text(file).match(/velocity|webx/)) return [];
  const poms = pomChain(repository, file).map((one) => readPom(repository, one));
  const property = (name: string): string | undefined =>
    poms.map((pom) => textOf(childrenOf(pom, 'properties')[0], name)).find(Boolean);
  // The dependencies of plugins are the build's own, and not the application's.
  const listed = (pom: XmlElement | undefined): XmlElement[] =>
    [...childrenOf(pom, 'dependencies'), ...childrenOf(pom, 'dependencyManagement')]
      .flatMap(descendantsOf)
      .filter((element) => element.name === 'dependency' && textOf(element, 'scope') !== 'test');
  const all = poms.flatMap(listed);
  return listed(poms[0]).map((dependency) => {
    const artifact = textOf(dependency, 'artifactId') ?? '';
    const versions = all.map((other) => textOf(other, 'artifactId') === artifact && textOf(other, 'version'));
    return {
      artifact,
      version: (versions.find(Boolean) || '').replace(/\$\{(.*?)\}/, (_, name: string) => property(name) ?? ''),
    };
  });
}

/** A pom and those of its parents that are on the disk. */
function pomChain(repository: Repository, file: string): string[] {
  const chain = new Set([file].filter(isFile));
  for (const pom of chain) {
    const [parent] = childrenOf(readPom(repository, pom), 'parent');
    const path = parent && resolve(pom, '..', textOf(parent, 'relativePath') ?? '..');
    const found = path && [path, join(path, 'pom.xml')].find(isFile);
    if (found) chain.add(found);
  }
  return [...chain];
}

/** A pom that is broken says nothing, and the templates' own syntax decides. */
const readPom = (repository: Repository, file: string): XmlElement | undefined => readXmlIfSound(repository.text(file));
