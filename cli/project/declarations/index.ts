/** Reads what an application's own configuration says about its templates. */
import { unique } from '../../../lib/analysis/collections';
import { orFault, unlessBroken } from '../../../lib/analysis/open';
import { resolveOptions } from '../../../lib/config/options';
import { readProperties } from '../../../lib/config/properties-file';
import { interpolatedValues } from '../../../lib/config/property-values';
import { Fault } from '../../../lib/errors';
import type { Repository } from '../repository';
import { type Declaration, declarationOf, type Setting } from './declaration';
import { javaSettings } from './java-code';
import { springBootSettings } from './spring-boot';
import { xmlSettings } from './xml-files';

/** A file is parsed only if it has one of these words. */
const RELEVANT =
  /velocity|basename|[sS]taticLocations|static-locations|:resources |addResourceLocations|i18n|message-resources/i;

const READERS: readonly (readonly [RegExp, (name: string, text: string) => Setting[]])[] = [
  [/^(?:application|struts)(?:-default|-dev|-local)?\.(?:properties|ya?ml)$/, springBootSettings],
  [/^(?!pom\.|build\.).*\.xml$/, xmlSettings],
  [/\.(?:java|kt|groovy|scala)$/, javaSettings],
];

/** The `propertiesFiles` declare only roots, since the engine reads the rest. The `faults` are of unreadable files. */
export type Declarations = Readonly<{ frameworks: Declaration[]; propertiesFiles: Declaration[]; faults: Fault[] }>;

export function readDeclarations(repository: Repository): Declarations {
  const [declarations, faults] = [new Array<Declaration>(), new Array<Fault>()];
  for (const [pattern, read] of READERS) {
    for (const file of repository.named(pattern)) {
      const text = repository.text(file);
      if (!RELEVANT.test(text)) continue;
      const settings = orFault(() => read(file, text));
      if (!(settings instanceof Fault)) declarations.push(declarationOf(repository, file, settings));
      // Many an XML file is itself a template, or a test's sample. Only broken configuration is worth a warning.
      else if (/<(?:beans|web-app)\b/.test(text)) faults.push(settings);
    }
  }
  const frameworks = declarations.filter(({ isEmpty }) => !isEmpty);
  const named = frameworks.flatMap(({ propertiesFile }) => propertiesFile);
  const files = unique([...named, ...repository.named(/velocity.*\.properties$/i)]);
  return { frameworks, propertiesFiles: files.map((file) => readPropertiesFile(repository, file)), faults };
}

/** What is wrong with the file is reported later, if a project uses it. */
export function readPropertiesFile(repository: Repository, file: string): Declaration {
  const properties = unlessBroken(() => readProperties(resolveOptions({ properties: file })))?.properties ?? [];
  const keys = properties.map(({ key }) => key).filter((key) => key.endsWith('.path') && key.includes('loader'));
  const paths = unlessBroken(() => interpolatedValues(properties, () => undefined).list(keys)) ?? [];
  const settingOf = (key: string, path: string): Setting => [key, /class/i.test(key) ? `classpath:${path}` : path];
  const settings = paths.map(({ property, value }) => settingOf(property.key, value));
  return declarationOf(repository, file, settings);
}
