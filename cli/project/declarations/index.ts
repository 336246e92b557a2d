/** Reads what an application's own configuration says about its templates. */
import { unique } from '../../../lib/analysis/collections';
import { resolveOptions } from '../../../lib/config/options';
import { readProperties } from '../../../lib/config/properties-file';
import { interpolatedValues } from '../../../lib/config/property-values';
import { type Fault, toFault } from '../../../lib/errors';
import { resolveLocation } from '../locations';
import type { Repository } from '../repository';
import { type Declaration, declarationOf, isEmpty } from './declaration';
import { javaSettings } from './java-code';
import type { Setting } from './setting';
import { springBootSettings } from './spring-boot';
import { xmlSettings } from './xml-files';

export type { Declaration };

/** A file is parsed only if it has one of these words. */
const RELEVANT =
  /velocity|basename|[sS]taticLocations|static-locations|:resources |addResourceLocations|i18n|message-resources/i;

const READERS: readonly (readonly [RegExp, (name: string, text: string) => Setting[]])[] = [
  [/^(?:application|struts)(?:-default|-dev|-local)?\.(?:properties|ya?ml)$/, springBootSettings],
  [/^(?!pom\.|build\.).*\.xml$/, xmlSettings],
  [/\.(?:java|kt|groovy|scala)$/, javaSettings],
];

export interface Declarations {
  /** Of the files that configure a framework. */
  readonly frameworks: readonly Declaration[];
  /** Of the files in Velocity's own format. Their `properties` are left to the engine to read. */
  readonly propertiesFiles: readonly Declaration[];
  /** Of the files that could not be read. */
  readonly faults: readonly Fault[];
}

export function readDeclarations(repository: Repository): Declarations {
  const faults: Fault[] = [];
  const frameworks = READERS.flatMap(([pattern, read]) =>
    repository.named(pattern).flatMap((file) => {
      const text = repository.text(file);
      try {
        return RELEVANT.test(text) ? declarationOf(file, read(file, text)) : [];
      } catch (thrown) {
        // Many an XML file is itself a template, or a test's sample. Only configuration is worth a word.
        if (/<(?:beans|web-app)\b/.test(text)) faults.push(toFault(thrown));
        return [];
      }
    }),
  ).filter((declaration) => !isEmpty(declaration));
  const named = frameworks.flatMap((declaration) => propertiesFileOf(repository, declaration) ?? []);
  const files = unique([...named, ...repository.named(/velocity.*\.properties$/i)]);
  return { frameworks, propertiesFiles: files.map(readPropertiesFile), faults };
}

export function propertiesFileOf(repository: Repository, { file, propertiesFile }: Declaration): string | undefined {
  const [location] = propertiesFile;
  return location && resolveLocation(repository, file, location, new Set(repository.named(/\.(?:properties|props)$/)));
}

/** What is wrong with the file is reported later, if a project uses it. */
export function readPropertiesFile(file: string): Declaration {
  try {
    const { properties } = readProperties(resolveOptions({ properties: file }));
    const keys = properties.map(({ key }) => key).filter((key) => key.endsWith('.path') && key.includes('loader'));
    const paths = interpolatedValues(properties, () => undefined).list(keys) ?? [];
    const locationOf = (key: string, path: string): string => (/class/i.test(key) ? `classpath:${path}` : path);
    return declarationOf(
      file,
      paths.map(({ property: { key }, value }) => [key, locationOf(key, value)]),
    );
  } catch {
    return declarationOf(file, []);
  }
}
